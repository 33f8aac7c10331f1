"""Instances from arrays, files and DataFrames."""

import copy
import datetime
import io
import math
import pickle

import numpy
import pandas
import pytest
from conftest import DATA, ROOT, command

import alphapoint as ap

pytestmark = pytest.mark.filterwarnings("ignore::alphapoint.AlphapointWarning")


def column(instance, name):
    return [row[name] for row in instance.rows()]


def test_arrays_give_what_the_file_gives():
    text = ("job,release,weight,machine,mean,dist,cv2\n"
            "a,0,1,x,4,weibull,2\na,0,1,y,3,weibull,2\nb,1,5,y,2,exponential,\n")
    arrays = ap.Instance(mean=[[4, 3], [math.inf, 2]], release=range(2), weight=iter([1, 5]),
                         dist=["weibull", "exponential"], cv2=[2, math.nan], job=["a", "b"],
                         machine=["x", "y"])
    assert arrays.rows() == ap.read(io.StringIO(text)).rows()
    assert (len(arrays), arrays.machines, arrays.cv2) == (2, 2, 2)


def test_any_layout_of_an_array_will_do():
    means = numpy.arange(1, 13).reshape(4, 3)
    wanted = ap.Instance(mean=means.tolist(), weight=2, cv2=0.5).rows()
    for layout in (numpy.asfortranarray(means), means.astype(">f4"), means.astype(object),
                   means.repeat(2, axis=1)[:, ::2], pandas.DataFrame(means), list(means)):
        assert ap.Instance(mean=layout, weight=numpy.int8(2), cv2=means * 0 + 0.5).rows() == wanted
    series = pandas.Series([3.0, 1.0], index=[1, 0])
    assert column(ap.Instance(mean=series), "mean") == [3, 1]


def test_machines_are_copied():
    result = ap.schedule(ap.Instance(mean=[2, 2, 2], machines=3), "wsept-shared")
    assert result["cost"] == 6


@pytest.mark.parametrize("keywords, text", [
    ({"mean": []}, "empty"),
    ({"mean": 1}, "a number for each job"),
    ({"mean": "12"}, "must hold numbers"),
    ({"mean": [1, None]}, "must hold numbers"),
    ({"mean": [1, 10 ** 400]}, "too large"),
    ({"mean": [1, math.nan]}, "job 1"),
    ({"mean": [1, 0]}, "job 1"),
    ({"mean": [1, math.inf]}, "job 1 has no machine"),
    ({"mean": [[1, 2], [3]]}, "row 1"),
    ({"mean": [[1, 2], 3]}, "row 1"),
    ({"mean": [1, [2, 3]]}, "must hold numbers"),
    ({"mean": [[[1]]]}, "flat"),
    ({"mean": [[]]}, "empty"),
    ({"mean": numpy.ones((2, 2, 2))}, "a number for each job"),
    ({"mean": numpy.array([1j])}, "must hold numbers"),
    ({"mean": numpy.ma.array([1, 2], mask=[0, 1])}, "masked"),
    ({"mean": numpy.array([1], dtype="m8[s]")}, "read()"),
    ({"mean": numpy.broadcast_to(1.0, (10 ** 6, 10 ** 6))}, "limit"),
    ({"mean": range(1, 10 ** 12)}, "limit"),
    ({"mean": [1, 2], "release": [0]}, "release has 1 values, and there are 2 jobs"),
    ({"mean": [1, 2], "weight": [[1, 2]]}, "flat"),
    ({"mean": [1, 2], "weight": [1, -1]}, "job 1"),
    ({"mean": [1, 2], "cv2": [1, 2, 3]}, "shape"),
    ({"mean": [1, 2], "dist": ["fixed"]}, "dist has 1"),
    ({"mean": [1, 2], "dist": "gamma"}, "CV²"),
    ({"mean": [1, 2], "job": ["a"]}, "job has 1"),
    ({"mean": [1, 2], "job": []}, "empty"),
    ({"mean": [[1, 2]], "machines": 3}, "machine"),
])
def test_bad_arrays_are_refused(keywords, text):
    with pytest.raises(ValueError) as caught:
        ap.Instance(**keywords)
    assert text in str(caught.value)


def test_a_log_is_read_with_options_and_its_notes_become_warnings():
    path = ROOT / "data" / "sacct.txt"
    with pytest.warns(ap.AlphapointWarning) as caught:
        log = ap.read(path, group_by="JobName", machines=3)
    words = ("--group-by", "JobName", "--machines", 3)
    wanted = command("schedule", path, *words, "--replay")
    assert [str(warning.message) for warning in caught] == wanted["notes"] == log.notes
    assert ap.schedule(log, replay=True) == wanted and log.skipped == wanted["skipped"]
    with open(path, "rb") as file:
        assert ap.read(file, group_by=["JobName"], machines=3).rows() == log.rows()


def test_columns_are_named_in_either_way():
    table = {"t": [2, 3], "w": [1, 1], "importance": [5, 6]}
    for named in ({"mean": "t", "weight": "importance", "ignore": ["w"]},
                  ["mean=t", "weight=importance", "ignore=w"]):
        assert column(ap.read(table, column=named), "weight") == [5, 6]
    with pytest.raises(ValueError, match="group-by"):
        ap.read(table, groupby="t")
    with pytest.raises(ValueError, match="no-such.csv"):
        ap.read("no-such.csv")


def test_a_frame_keeps_every_bit_and_every_character():
    random = numpy.random.default_rng(1)
    names = ['a,"b"', "two\nlines", "# no comment", "手", "x;y|z\tw"]
    frame = pandas.DataFrame({"release": [0, 1.234, 2.345, 3.456, 4.567],
                              "weight": random.random(5).astype("f4"),
                              "mean": random.random(5) * 1e-7},
                             index=pandas.Index(names, name="job"))
    instance = ap.read(frame)
    assert instance.notes == [] and column(instance, "job") == names
    for name in frame:
        assert column(instance, name) == list(frame[name])


@pytest.mark.parametrize("zone", [None, "Europe/Berlin"])
def test_dates_and_spans_count_to_the_nanosecond(zone):
    # In Berlin the clocks go forward between these two.
    stamps = pandas.to_datetime(["2026-03-29 00:59:59.0", "2026-03-29 01:00:00.000000001"])
    frame = pandas.DataFrame({
        "submit": stamps.tz_localize("UTC").tz_convert(zone),
        "duration": pandas.to_timedelta(["2 days 00:00:00.5", "1234ns"])})
    instance = ap.read(frame)
    assert column(instance, "release") == [0, 1.000000001]
    assert column(instance, "mean") == [172800.5, 1234e-9]


def test_plain_dates_and_spans_are_read_too():
    instance = ap.read({"release": numpy.array(["2026-01-01", "2026-01-02"], dtype="M8[D]"),
                        "mean": [datetime.timedelta(minutes=1), numpy.timedelta64(1500, "ms")]})
    assert column(instance, "release") == [0, 86400] and column(instance, "mean") == [60, 1.5]


def test_missing_values_are_empty_cells():
    frame = pandas.DataFrame({"mean:a": pandas.array([1, pandas.NA], dtype="Int64"),
                              "mean:b": [math.nan, 2], "mean:c": [3, math.inf]})
    assert [(row["machine"], row["mean"]) for row in ap.read(frame).rows()] == [
        ("a", 1), ("c", 3), ("b", 2)]
    log = pandas.DataFrame({"job": ["a", "b"], "elapsed": pandas.to_timedelta(["1h", None])})
    assert ap.read(log).skipped == 1
    with pytest.raises(ValueError, match="line 3"):
        ap.read(pandas.DataFrame({"job": ["a", "b"], "mean": [1, None]}))
    with pytest.warns(ap.AlphapointWarning, match="no value at all"):
        ap.read(pandas.DataFrame({"mean": [1, None, 2]}))


@pytest.mark.parametrize("name", ["small.csv", "queue.csv", "../release-1.0/families.csv"])
def test_rows_go_into_a_frame_and_back(name):
    instance = ap.read(DATA / name)
    assert ap.read(pandas.DataFrame(instance.rows())).rows() == instance.rows()


def test_instances_and_results_are_copied_and_pickled(instance):
    assert pickle.loads(pickle.dumps(instance)).rows() == instance.rows()
    for result in (ap.schedule(instance), ap.sweep("fifo", jobs=3), ap.bound(cv2=[0, 1])):
        assert pickle.loads(pickle.dumps(result)) == result == copy.deepcopy(result)
