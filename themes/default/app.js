/* What the other scripts share, and the address bar. Scripts load in order of name, and this one must be first.

   Each kind of page registers `reportgen.pages[kind] = (article, remember) => ({ show(state), leave() })`.
   The state is kept in the fragment: "#pattern=3", or "#graphs-karate&pattern=3" in the single file. */
const reportgen = (() => {
  "use strict";

  function fill(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
      if (typeof value === "function") node.addEventListener(name, value);
      else node.setAttribute(name, value);
    }
    node.append(...children);
    return node;
  }

  const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
  const svg = (tag, attributes = {}, ...children) =>
    fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
  const button = (text, click, attributes = {}) => html("button", { type: "button", click, ...attributes }, text);
  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
  const numbers = (text) => text.split(/[ -]/).map(Number);
  const written = (count) => count.toLocaleString("en");
  const counted = (count, noun, plural = `${noun}s`) => `${written(count)} ${count === 1 ? noun : plural}`;

  /** Of two upright boxes. */
  const overlap = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  const contains = (a, b) => a.x <= b.x && b.x + b.width <= a.x + a.width && a.y <= b.y && b.y + b.height <= a.y + a.height;

  /** Where a pointer is, in the units of an SVG's viewBox. */
  const pointIn = (root, event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(root.getScreenCTM().inverse());

  /** Puts a button around an element that is only a picture while scripts are off. */
  function makeButton(content, click, attributes) {
    const wrapper = button("", click, { class: "bare", ...attributes });
    content.replaceWith(wrapper);
    wrapper.append(content);
    return wrapper;
  }

  const pages = {};
  const started = new Map();
  let current = null;

  function remember(article, state) {
    const page = document.body.classList.contains("single-file") ? article.id : "";
    const fragment = [page, new URLSearchParams(state).toString()].filter(Boolean).join("&");
    try {
      history.replaceState(null, "", fragment ? `#${fragment}` : location.href.split("#")[0]);
    } catch {
      // Safari limits how often this may be called, and sandboxed previews forbid it. The page works without.
    }
  }

  function route() {
    const state = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
    const named = document.getElementById(Object.keys(state)[0] ?? "");
    const article = named?.closest(".page") ?? document.querySelector(".page");
    if (!article) return;
    if (article !== current) turnTo(article);
    if (!started.has(article)) {
      started.set(article, pages[article.dataset.page]?.(article, (changed) => remember(article, changed)));
      for (const figure of article.querySelectorAll("svg.rg[font-family]")) reportgen.keepLegible(figure);
    }
    started.get(article)?.show?.(state);
  }

  function turnTo(article) {
    const previous = current;
    current = article;
    previous?.classList.remove("current");
    started.get(previous)?.leave?.();
    article.classList.add("current");
    if (!document.body.classList.contains("single-file")) return;
    document.querySelector(".masthead")?.toggleAttribute("hidden", article.id === "index");
    const heading = article.querySelector("h1");
    if (!heading) return;
    document.title = heading.textContent;
    if (previous) fill(heading, { tabindex: -1 }, []).focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  document.addEventListener("DOMContentLoaded", () => {
    document.documentElement.classList.add("scripted");
    addEventListener("hashchange", route);
    route();
  });

  return { pages, html, svg, button, makeButton, clamp, numbers, written, counted, overlap, contains, pointIn };
})();
