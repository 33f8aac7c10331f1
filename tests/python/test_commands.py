"""Each call gives what its command gives, to the last bit."""

import math
from fractions import Fraction

import numpy
import pandas
import pytest
from conftest import DATA, as_json, command

import alphapoint as ap


@pytest.mark.parametrize("keywords, words", [
    ({"cv2": Fraction(1, 3)}, "--cv2 1/3"),
    ({"cv": "1/3"}, "--cv 1/3"),
    ({"cv2": math.inf}, "--cv2 inf"),
    ({"nbue": 2, "tuned_for": 1, "machines": 4}, "--nbue 2 --tuned-for 1 --machines 4"),
    ({"dist": "weibull", "cv2": 2, "alpha": 0.4, "pace": 0.3},
     "--dist weibull --cv2 2 --alpha 0.4 --pace 0.3"),
    ({"cv2": numpy.array([0, 1]), "policy": ["dsos", "paced"], "setting": "single", "digits": 2},
     "--cv2 0,1 --policy dsos,paced --setting single --digits 2"),
])
def test_bound(keywords, words):
    assert as_json(ap.bound(**keywords)) == command("bound", *words.split())


def test_bound_of_an_instance(instance, file_of_instance):
    assert as_json(ap.bound(instance)) == command("bound", file_of_instance)
    with pytest.raises(ValueError, match="not both"):
        ap.bound(instance, cv2=1)


def test_unbounded_is_inf_and_unavailable_is_none(instance):
    dsos = ap.bound(cv2=math.inf)["policies"]["dsos"]
    assert dsos["unrelated"] == math.inf and math.isfinite(dsos["single"])
    result = ap.simulate(instance, "wsept", runs=1000, lower_bound=False)
    assert result["lower_bound"] is None and result["policies"]["wsept"]["guarantee"] == math.inf


def test_a_policy_without_a_guarantee_is_not_left_out_in_silence():
    with pytest.warns(ap.AlphapointWarning, match="fifo has no guarantee"):
        ap.bound(cv2=1, policy="dsos,fifo")


def test_density():
    assert as_json(ap.density(nbue=1)) == command("density", "--nbue", 1)
    assert (as_json(ap.density(cv2=0.25, policy="rsos-sharp", steps=10))
            == command("density", "--cv2", 0.25, "--policy", "rsos-sharp", "--steps", 10))


def test_generate():
    rows = ap.generate(jobs=1e1, machines=2, load=2, dist="lognormal", seed=5).rows()
    wanted = command("generate", *"--jobs 10 --machines 2 --load 2 --dist lognormal".split(),
                     "--seed", 5)
    assert [row["mean"] for row in rows] == [m for job in wanted["jobs"] for m in job["means"]]
    assert [row["release"] for row in rows[::2]] == [job["release"] for job in wanted["jobs"]]
    assert (rows[0]["dist"], rows[0]["cv2"]) == (wanted["dist"], wanted["cv2"])


def test_schedule(instance, file_of_instance):
    assert ap.schedule(instance) == command("schedule", file_of_instance)
    assert (ap.schedule(instance, "rsos-sharp", 7, cv2=3)
            == command("schedule", file_of_instance, *"--policy rsos-sharp --seed 7".split(),
                       "--cv2", 3))


@pytest.mark.parametrize("keywords, words", [
    ({"runs": 2000}, "--runs 2000"),
    ({"precision": 0.003}, "--precision 0.003"),
    ({"policies": ["paced", "custom"], "pace": 0.3, "alpha": 0.7, "runs": 999, "seed": 2 ** 64 - 1},
     f"--policy paced,custom --pace 0.3 --alpha 0.7 --runs 999 --seed {2 ** 64 - 1}"),
    ({"policies": "rsos-tuned,gupta", "nbue": 2, "claim": 9, "control_variate": True},
     "--policy rsos-tuned,gupta --nbue 2 --claim 9 --control-variate on"),
])
def test_simulate(instance, file_of_instance, keywords, words):
    assert (as_json(ap.simulate(instance, **keywords))
            == command("simulate", file_of_instance, *words.split()))


def test_each_run_has_its_cost(instance):
    result = ap.simulate(instance, ["wsept", "rsos"], runs=1001, each=True)
    for policy in result["policies"].values():
        assert policy["costs"].shape == (1001,)
        assert policy["costs"].mean() == pytest.approx(policy["cost"], rel=1e-12)
        assert policy["costs"].std(ddof=1) / math.sqrt(1001) == pytest.approx(policy["stderr"])
    small = ap.Instance(mean=[1], dist="exponential")
    result = ap.simulate(small, "fifo", each=True)
    assert len(result["policies"]["fifo"]["costs"]) == result["runs"]
    with pytest.raises(ValueError, match="runs"):
        ap.simulate(small, "fifo", precision=0.1, each=True)


def test_optimum():
    small = ap.read(DATA / "small.csv")
    result = ap.optimum(small, ["dsos", "wsept"])
    assert result == command("optimum", DATA / "small.csv", "--policy", "dsos,wsept")
    assert result["optimum"] == pytest.approx(69) and ap.optimum(small)["expected_cost"] == {}


def test_sweep():
    result = ap.sweep(["wsept", "sos-sharp"], jobs=range(10, 30, 10), load=[0.5, math.inf], cv2=2,
                      instances=3)
    assert as_json(result) == command("sweep", *"--policy wsept,sos-sharp --jobs 10,20".split(),
                                      *"--load 0.5,inf --cv2 2 --instances 3".split())
    frame = pandas.DataFrame(result["rows"])
    assert frame.shape[0] == 8 and frame["jobs"].dtype == int and frame["load"].max() == math.inf
    assert ap.sweep(jobs=5) == command("sweep", "--jobs", 5)


def test_worst_case(tmp_path):
    path = tmp_path / "worst.csv"
    result = ap.worst_case("dsos", cv2=0, budget=300)
    wanted = command("worst-case", *"--policy dsos --cv2 0 --budget 300 --output".split(), path)
    assert result.pop("instance").rows() == ap.read(path).rows()
    assert as_json(result) | {"file": str(path)} == wanted


def test_doubts_become_warnings():
    heavy = {"dist": "two-point", "cv2": 1e9}
    with pytest.warns(ap.AlphapointWarning, match="tails are too heavy") as caught:
        ap.sweep("fifo", jobs=2, **heavy)
    assert caught[0].filename == __file__
    with pytest.warns(ap.AlphapointWarning) as caught:
        result = ap.simulate(ap.generate(jobs=2, **heavy), "fifo", runs=100)
    assert [str(warning.message) for warning in caught] == result["warnings"]


@pytest.mark.parametrize("call, error, text", [
    (lambda i: ap.bound(), ValueError, "say what is assumed"),
    (lambda i: ap.bound(cv2=-1), ValueError, "-1"),
    (lambda i: ap.bound(cv2=math.nan), ValueError, "NaN"),
    (lambda i: ap.bound(cv2=10 ** 400), ValueError, "too large"),
    (lambda i: ap.bound(cv2=1j), TypeError, "cv2 must be a number"),
    (lambda i: ap.bound(cv2="one"), ValueError, "'one' is not a number"),
    (lambda i: ap.generate(jobs=1, cv=-1), ValueError, "at least 0"),
    (lambda i: ap.bound(cv2=1, nbue=1), ValueError, "together"),
    (lambda i: ap.bound(cv2=1, setting="parallel"), ValueError, "one of single"),
    (lambda i: ap.bound(cv2=1, pace=0), ValueError, "above 0"),
    (lambda i: ap.bound(dist="gamma"), ValueError, "needs a spread"),
    (lambda i: ap.density(cv2=1, policy="dsos"), ValueError, "does not draw"),
    (lambda i: ap.generate(jobs=0), ValueError, "jobs must be a whole number from 1"),
    (lambda i: ap.generate(jobs=None), ValueError, "at least one job"),
    (lambda i: ap.generate(jobs=1e7, machines=1000), ValueError, "limits"),
    (lambda i: ap.schedule("jobs.csv"), TypeError, "read()"),
    (lambda i: ap.schedule(i, ["dsos", "rsos"]), ValueError, "one policy"),
    (lambda i: ap.schedule(i, "dsos\0"), ValueError, "NUL"),
    (lambda i: ap.schedule(i, "dsos", seed=-1), ValueError, "seed"),
    (lambda i: ap.schedule(i, "wsept-shared"), ValueError, "identical"),
    (lambda i: ap.simulate(i, "wspet"), ValueError, "wsept"),
    (lambda i: ap.simulate(i, []), ValueError, "at least one"),
    (lambda i: ap.simulate(i, ["dsos", "DSOS"]), ValueError, "called dsos"),
    (lambda i: ap.simulate(i, ["dsos"] * 1000), ValueError, "at most 32"),
    (lambda i: ap.simulate(i, [len]), TypeError, "Rule"),
    (lambda i: ap.simulate(i, runs=2.5), ValueError, "whole number"),
    (lambda i: ap.simulate(i, runs=10, precision=0.1), ValueError, "together"),
    (lambda i: ap.simulate(i, precision=0), ValueError, "positive"),
    (lambda i: ap.simulate(i, runs=10 ** 15, each=True), ValueError, "limit"),
    (lambda i: ap.simulate(i, "dsos", alpha=0.5), ValueError, "custom"),
    (lambda i: ap.simulate(i, "dsos", pace=0.5), ValueError, "paced"),
    (lambda i: ap.simulate(i, "custom", density=[1, -1]), ValueError, "-1"),
    (lambda i: ap.sweep([], jobs=3), ValueError, "at least one"),
    (lambda i: ap.sweep(jobs=[]), ValueError, "jobs is empty"),
    (lambda i: ap.sweep(jobs=None), ValueError, "needs a point"),
    (lambda i: ap.sweep(jobs=3, load=math.nan), ValueError, "not positive"),
    (lambda i: ap.worst_case("dsos"), ValueError, "say what is assumed"),
    (lambda i: ap.worst_case("dsos", cv2=1, jobs=100), ValueError, "jobs"),
    (lambda i: i.save("/no/such/folder.csv"), OSError, "no/such"),
])
def test_bad_input_is_refused_with_its_cause(instance, call, error, text):
    with pytest.raises(error) as caught:
        call(instance)
    assert text in str(caught.value)
