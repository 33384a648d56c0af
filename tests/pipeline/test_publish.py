import errno
import itertools
import os
import shutil
import threading
from contextlib import contextmanager

import pytest

from reportgen import UsageError
from reportgen.pipeline import publish
from reportgen.pipeline.publish import FILE_LIST, STAGING, destination_at
from tests.pipeline.helpers import tree, write_files

OLD = {"index.html": b"old", "same.css": b"same", "graphs/a/x.csv": b"old a", "graphs/gone/x.csv": b"gone"}
NEW = {"index.html": b"new", "same.css": b"same", "graphs/a/x.csv": b"new a", "graphs/added/x.csv": b"added"}
FOREIGN = {".git/HEAD": b"ref", "CNAME": b"example.org", "graphs/a/mine.txt": b"mine"}


class Killed(BaseException):
    pass


@contextmanager
def failing_at(moment, error, *, for_good):
    """Make the change to the disk of that number fail. A kill also stops every later one, and so all cleaning up."""
    calls = itertools.count()

    def guarded(change):
        def call(*arguments, **options):
            number = next(calls)
            if number == moment or (for_good and number > moment):
                raise error
            return change(*arguments, **options)

        return call

    with pytest.MonkeyPatch.context() as patch:
        for name in ("replace", "unlink", "mkdir", "rmdir"):
            patch.setattr(os, name, guarded(getattr(os, name)))
        patch.setattr(publish, "_write", guarded(publish._write))
        yield


def site_with(folder, files):
    shutil.rmtree(folder, ignore_errors=True)
    write_files(folder, FOREIGN)
    if files:
        destination_at(folder).publish(files)
    return folder


def succeeds(action, failure):
    try:
        with failure:
            action()
    except (Killed, KeyboardInterrupt, UsageError):
        return False
    return True


def test_an_update_replaces_ours_and_leaves_the_rest(tmp_path):
    site = site_with(tmp_path / "site", OLD)
    unchanged = (site / "same.css").stat().st_ino
    destination_at(site).publish(NEW)
    listing = b"graphs/a/x.csv\ngraphs/added/x.csv\nindex.html\nsame.css\n"
    assert tree(site) == tree(write_files(tmp_path / "expected", NEW | FOREIGN | {FILE_LIST: listing}))
    assert (site / "same.css").stat().st_ino == unchanged


@pytest.mark.parametrize("before", [OLD, {}], ids=["update", "first build"])
def test_a_kill_at_any_moment_is_repaired_even_if_the_repair_is_killed(tmp_path, before):
    site = tmp_path / "site"
    old, new = tree(site_with(site, before)), tree(site_with(site, NEW))
    outcomes = []
    for moment in itertools.count():
        destination = destination_at(site_with(site, before))
        if succeeds(lambda d=destination: d.publish(NEW), failing_at(moment, Killed, for_good=True)):
            break
        for again in itertools.count():
            if succeeds(destination.prepare, failing_at(again, Killed, for_good=True)):
                break
        outcomes.append([old, new].index(tree(site)))
        destination.publish(NEW)
        assert tree(site) == new
    assert outcomes == sorted(outcomes)
    assert outcomes.count(0) > 15


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()], ids=repr)
def test_an_error_at_any_moment_leaves_the_old_report_whole(tmp_path, error):
    site = tmp_path / "site"
    old, new = tree(site_with(site, OLD)), tree(site_with(site, NEW))
    undone = 0
    for moment in range(60):
        destination = destination_at(site_with(site, OLD))
        done = succeeds(lambda d=destination: d.publish(NEW), failing_at(moment, error, for_good=False))
        if tree(site) == old:
            undone += 1
            assert not done
        else:  # Only tidying up was left.
            assert tree(site).items() >= new.items()
    assert undone > 15
    assert done


def test_a_full_disk_is_explained_and_leaves_no_folder(tmp_path):
    full = failing_at(4, OSError(errno.ENOSPC, "No space left on device"), for_good=False)
    with pytest.raises(UsageError, match=r"cannot write .*site: No space left on device\. Free some space"), full:
        destination_at(tmp_path / "new" / "site").publish(NEW)
    assert tree(tmp_path) == {}


@pytest.mark.parametrize("name", ["index.html", "report.json", "index.html/inside", f"{FILE_LIST}/inside", STAGING])
def test_a_foreign_file_in_the_way_is_refused_before_any_work(tmp_path, name):
    before = tree(write_files(tmp_path, {name: "mine"}))
    with pytest.raises(UsageError, match="reportgen did not write it"):
        destination_at(tmp_path).prepare()
    assert tree(tmp_path) == before


@pytest.mark.parametrize("name", ["graphs/added/x.csv", "graphs/added"])
def test_a_foreign_file_where_a_page_goes_is_refused(tmp_path, name):
    before = tree(write_files(site_with(tmp_path, OLD), {name: "mine"}))
    with pytest.raises(UsageError, match=f"{name} is in the way"):
        destination_at(tmp_path).publish(NEW)
    assert tree(tmp_path) == before


@pytest.mark.parametrize("unfinished", [False, True])
def test_an_edited_list_steers_no_removal(tmp_path, unfinished):
    outside = write_files(tmp_path / "outside", {"precious.txt": "keep"})
    site = site_with(tmp_path / "site", OLD)
    (site / "link").symlink_to(outside)
    (site / "shortcut").symlink_to(outside / "precious.txt")
    lines = ["../outside/precious.txt", str(outside / "precious.txt"), "graphs/../../outside/precious.txt"]
    lines += ["link/precious.txt", "link", "shortcut", ".git/HEAD", "CNAME", "graphs", ".", "", "a\0b", "x" * 5000]
    if unfinished:
        write_files(site, {f"{STAGING}/list-before": (site / FILE_LIST).read_bytes()})
    with (site / FILE_LIST).open("a") as listing:
        listing.write("\n".join(lines))
    destination_at(site).publish(NEW)
    assert tree(outside) == {"precious.txt": b"keep"}
    assert tree(site).items() >= (NEW | FOREIGN | {"link": None, "shortcut": b"keep"}).items()


@pytest.mark.parametrize(
    ("name", "target"), [("graphs", "."), ("index.html", "a/x.csv"), (FILE_LIST, "a/x.csv"), (STAGING, ".")]
)
def test_nothing_is_written_through_a_link(tmp_path, name, target):
    outside = write_files(tmp_path / "outside", {"a/x.csv": "keep", "gone/x.csv": "keep"})
    before, site = tree(outside), site_with(tmp_path / "site", OLD)
    shutil.rmtree(site / name, ignore_errors=True)
    (site / name).unlink(missing_ok=True)
    (site / name).symlink_to(outside / target)
    with pytest.raises(UsageError, match="is in the way"):
        destination_at(site).publish(NEW)
    assert tree(outside) == before


def test_two_builds_at_once_take_turns(tmp_path, monkeypatch):
    site = tmp_path / "site"
    expected = tree(site_with(site, NEW))
    second = threading.Thread(target=destination_at(site_with(site, {})).publish, args=(NEW,))
    place = publish._ReportFolder._place

    def start_the_second_midway(*arguments):
        if second.ident is None:
            second.start()
            second.join(0.3)
            assert second.is_alive()
        place(*arguments)

    monkeypatch.setattr(publish._ReportFolder, "_place", start_the_second_midway)
    destination_at(site).publish(OLD)
    second.join()
    assert tree(site) == expected


def test_a_single_file_replaces_only_an_earlier_one(tmp_path):
    write_files(tmp_path, {"thesis.html": "<p>mine", "folder.html/a": ""})
    for name in ("thesis.html", "folder.html"):
        destination = destination_at(tmp_path / name)
        for action in (destination.prepare, lambda d=destination: d.publish(NEW)):
            with pytest.raises(UsageError, match="not a single-file report"):
                action()
    for files in (OLD, NEW):
        destination_at(tmp_path / "report.HTML").publish(files)
    assert (tmp_path / "thesis.html").read_text() == "<p>mine"
    assert (tmp_path / "report.HTML").read_bytes().startswith(b"new<!--")


def test_a_single_file_survives_a_kill_at_any_moment(tmp_path):
    destination = destination_at(tmp_path / "report.html")
    for moment in itertools.count():
        destination.publish(OLD)
        assert list(tree(tmp_path)) == ["report.html"]
        if succeeds(lambda: destination.publish(NEW), failing_at(moment, Killed, for_good=True)):
            break
        assert destination.path.read_bytes() in (b"old" + publish.SIGNATURE, b"new" + publish.SIGNATURE)
    assert moment > 3


def test_a_file_where_the_folder_should_be_is_refused(tmp_path):
    write_files(tmp_path, {"notes": "mine"})
    for out in ("notes", "notes/site", "notes/report.html"):
        with pytest.raises(UsageError, match="notes is a file, not a folder"):
            destination_at(tmp_path / out).prepare()
