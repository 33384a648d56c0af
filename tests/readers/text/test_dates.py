"""The spellings of dates and times, as windows read them."""

import pytest

from tests.readers.support import noted, sketch


@pytest.mark.parametrize(
    ("content", "window", "starts"),
    [
        ("t,i,j\n0.1,a,b\n0.3,b,c\n", 0.2, [0.1, 0.3]),
        ("from,to,date\na,b,2024-02-28\nb,c,2024-02-29\na,c,2024-03-01\n", 172_800, ["2024-02-28", "2024-03-01"]),
        ("from,to,when\na,b,2024-01-01T10:00Z\nb,c,2024-01-01T11:30+01:00\n", 3600, ["2024-01-01T10:00Z"]),
        ("date,time,i,j\n2024-01-01,9:00,a,b\n2024-01-01,11:00,b,c\n", 3600, ["2024-01-01T09:00", "2024-01-01T11:00"]),
        ("1 2 1082040961\n2 3 1082155839\n", 3600, [1082040961, 1082155839]),
        ("% sym positive\n1 2 1 70\n2 3 1 5\n", 10, [5, 70]),
        ("20 1 2\n40 3 4\n", 10, [20, 40]),
    ],
)
def test_times_may_be_numbers_or_iso_dates(files, content, window, starts):
    assert [graph.step.start for graph in files.series(content, window=window)] == starts


def test_dates_in_doubt_matter_only_for_windows(files):
    content = "source,target,date\na,b,01/02/2024\nb,c,02/02/2024\n"
    assert noted(files.graph(content), "union")
    assert "line 2" in files.refusal(content, window=60)


@pytest.mark.parametrize(
    "times",
    [
        ("28/02/2024 23:30", "29/02/2024 00:20", "01/03/2024 00:00"),
        ("2/28/24 11:30 PM", "2/29/24 12:20 AM", "3/1/24 12:00 AM"),
        ("01.03.2024 09:00", "01.03.2024 09:59", "02.03.2024 09:00"),
        ("28-Feb-24 23:30", "29-Feb-24 0:20", "1-Mar-24 0:00"),
        ("28.\xa0Februar 2024 23:30", "29. Februar 2024 00:20", "1. März 2024 00:00"),
        ("February 28th, 2024 11:30pm", "February 29th, 2024 12:20am", "March 1st, 2024 1:00pm"),
        ("Wed, 28 Feb 2024 23:30:00 -0100", "Thu, 29 Feb 2024 02:20:00 +0100", "Fri, 1 Mar 2024 00:00:00 GMT"),
        ("Wed Feb 28 23:30:00 +0000 2024", "Thu Feb 29 00:20:00 +0000 2024", "Fri Mar 01 00:00:00 +0000 2024"),
        ("2024/2/28 23:30", "2024/2/29 0:20", "2024/3/1 0:00"),
        ("20240229", "20240229", "20240301"),
        ("45350.979", "45351.014", "45352"),
    ],
)
def test_dates_are_read_as_people_write_them(files, times):
    content = "date\tsource\ttarget\n{2}\tc\td\n{0}\ta\tb\n{1}\tb\tc\n".format(*times)
    assert [sketch(graph) for graph in files.series(content, window=3600)] == ["a-b b-c d", "c-d a b"]


def test_dates_that_fit_both_orders_need_the_flag(files):
    content = "source,target,date\na,b,01/02/2024\nb,c,02/01/2024\n"
    assert "--date-order dmy or --date-order mdy" in files.refusal(content, window=60)
    assert sketch(files.series(content, window=60, date_order="dmy")[0]) == "b-c a"
    assert sketch(files.series(content, window=60, date_order="mdy")[0]) == "a-b c"


@pytest.mark.parametrize("second", ["03/14/2024", "14 Mar 2024", "31/02/2024"])
def test_a_column_keeps_to_one_spelling_of_dates(files, second):
    message = files.refusal(f"source,target,date\na,b,13/03/2024\nb,c,{second}\n", window=60)
    assert "line 3" in message
    assert second in message
