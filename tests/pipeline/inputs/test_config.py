from dataclasses import replace
from pathlib import Path

import pytest

from reportgen import Forces, Settings, UsageError
from reportgen.pipeline.inputs.checks import check_usable
from reportgen.pipeline.inputs.config import Config
from reportgen.pipeline.inputs.request import Request
from tests.pipeline.helpers import write_files

FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1"


def request_with(folder, toml, **chosen):
    return Request([write_files(folder, {"reportgen.toml": toml})], chosen)


def test_format_1_keeps_its_meaning():
    request = Request([FORMAT_1], {})
    forces = Forces(rotation=0.5, attraction=2, repulsion=1.5, gravity=0.5, margin=4)
    ordering = {"order": "input", "solver": "search", "effort": 2, "seed": 7, "null_models": 3}
    general = Settings(**ordering, min_weight=4, min_share=0.01, sigma=0.4, tau=0.85, refine=True, forces=forces)
    reading = {"format": "edgelist", "encoding": "cp1252", "header": False, "columns": "2,3,time=1"}
    density = {"model": "density", "threshold": 0.7, "sigma": None, "tau": None}
    expected = {
        "a.csv": general,
        "deep/b.txt": replace(general, **reading, window=3600, edge_threshold=0.5),
        "brains/c.npy": replace(general, **density, color_by="lobe", forces=replace(forces, margin=1)),
    }
    assert request.settings == Settings(title="Format 1", theme="paper", jobs=1, quiet=True, cache=False)
    for name, settings in expected.items():
        assert request.settings_for(FORMAT_1 / name) == settings
        check_usable(settings)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"], ids=repr)
def test_it_is_read_as_editors_save_it(tmp_path, encoding, newline):
    request = request_with(tmp_path, f'title = "Misérables"{newline}seed = 3{newline}'.encode(encoding))
    assert (request.settings.title, request.settings_for(tmp_path / "a.csv").seed) == ("Misérables", 3)


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        ("seed = 1\nsigam = 0.5", r"line 2: sigam is not a setting\. Did you mean sigma\?"),
        ("Sigma = 0.5", r"line 1: .*Did you mean sigma\?"),
        ("# tau = 1\ntau = 2", "line 2: tau must be a number above 0"),
        ("sigma = nan", "line 1: sigma must be"),
        ('seed = 1\n[files."*.csv"]\n\nseed = "x"', "line 4: seed must be"),
        ("[forces]\ngravty = 1", r"line 2: forces\.gravty .*Did you mean gravity\?"),
        ("[force]\ngravity = 1", r"line 1: .*Did you mean forces\?"),
        ('[file."a.csv"]\nseed = 1', r"line 1: .*Did you mean files\?"),
        ("[files.a.csv]\nseed = 1", r'line 1: .*\[files\."a\.csv"\]'),
        ('[[files]]\npattern = "*"', r'line 1: .*\[files\."PATTERN"\]'),
        ('[files."*"]\ntitle = "T"', "line 2: title holds for the whole report"),
        ('scheduler = "tcp://127.0.0.1:1"', "line 1: scheduler cannot be set here"),
        ('model = "density"\nsigma = 0.5', "line 2: sigma belongs to the local model"),
        ("min_weight = 1\nmin-weight = 2", "given twice"),
        ("seed = 1\nsigma = 0,5", "line 2"),
        (b'seed = 1\ntitle = "caf\xe9"', "line 2: this is not UTF-8 text"),
    ],
)
def test_a_mistake_is_named_with_its_line(tmp_path, toml, message):
    with pytest.raises(UsageError, match=rf"reportgen\.toml.*{message}"):
        request_with(tmp_path, toml)


@pytest.mark.parametrize(
    ("pattern", "matching", "other"),
    [
        ("*.csv", "deep/down/a.csv", "a.csv.gz"),
        ("a.csv", "deep/a.csv", "ba.csv"),
        ("./a.csv", "a.csv", "deep/a.csv"),
        ("brains", "brains/left/a.npy", "brains.npy"),
        ("brains/", "brains/a.npy", "a.npy"),
        ("brains\\*.npy", "brains/a.npy", "other/brains/a.npy"),
        ("**/a.csv", "a.csv", "b.csv"),
        ("week [1].csv", "week [1].csv", "week [2].csv"),
    ],
)
def test_patterns(tmp_path, pattern, matching, other):
    config = Config(tmp_path / "reportgen.toml", {}, {})
    assert config.matches(pattern, tmp_path / matching)
    assert not config.matches(pattern, tmp_path / other)


def test_later_sections_and_nearer_files_win_and_flags_over_all(tmp_path):
    write_files(tmp_path, {"deep/reportgen.toml": "seed = 4"})
    toml = 'seed = 1\ntau = 1\n[files."*.csv"]\nseed = 2\n[files."b.*"]\nseed = 3'
    files = [tmp_path / name for name in ("a.txt", "a.csv", "b.csv", "deep/b.csv")]
    request = request_with(tmp_path, toml)
    assert [request.settings_for(file) for file in files] == [Settings(seed=seed, tau=1) for seed in (1, 2, 3, 4)]
    assert {request_with(tmp_path, toml, seed=0).settings_for(file).seed for file in files} == {0}


def test_a_threshold_needs_a_model_from_somewhere(tmp_path):
    assert request_with(tmp_path, "threshold = 0.6", model="global").settings_for(tmp_path / "a.csv").threshold == 0.6
    with pytest.raises(UsageError, match=r"reportgen\.toml, for a\.csv: threshold needs"):
        request_with(tmp_path, "threshold = 0.6").settings_for(tmp_path / "a.csv")


def test_a_theme_folder_is_found_from_the_file(tmp_path):
    assert request_with(tmp_path, 'theme = "looks"').settings.theme == str(tmp_path / "looks")


def test_a_pattern_that_matches_nothing_is_reported(tmp_path):
    request = request_with(tmp_path, '[files."*.csv"]\nseed = 1\n[files."*.cvs"]\nseed = 2')
    (line,) = request.unmatched_patterns([tmp_path / "a.csv"])
    assert '"*.cvs" matches no graph file' in line
