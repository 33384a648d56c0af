document.documentElement.dataset.lab = "yes";
