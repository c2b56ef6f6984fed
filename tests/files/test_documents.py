"""Case files as people save them."""

import json
import resource

import pytest

import trochoid
from tests.support.cases import starter
from tests.support.command_line import cold_start, refusal

RING = "# Zahnkranz, Größe 3, α = 20°\n".replace("α", "a") + trochoid.example("ring")


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(tmp_path, encoding, ending):
    text = RING.replace("# pressure_angle = 20", 'pressure_angle = "23°"')
    (tmp_path / "a.toml").write_bytes(text.replace("\n", ending).encode(encoding))
    assert trochoid.load_case(tmp_path / "a.toml") == starter("ring", {"gear.pressure_angle": 23})


@pytest.mark.parametrize(
    "text",
    [
        RING.upper(),
        RING.replace("face_width = 10", '"Face Width" = 1 cm'),
        RING.replace('"internal"', "“Internal”"),
        RING.replace('"internal"', "internal"),
        RING.replace("48", "48.0").replace("3.18", '"3.18"').replace("= 0.8", "=\u00a0.8"),
        RING.replace("# pressure_angle = 20", "pressure_angle = 20°"),
        RING + '[vary]\n"rim.thickness" = [1, 2]\n',
        json.dumps(starter("ring").to_dict()),
        f"```json\n{json.dumps(starter('ring').to_dict())}\n```\n",
        RING.replace('"internal"', '"ring"'),
        RING.replace("internal", "ｉｎｔｅｒｎａｌ"),
    ],
    ids=lambda text: "",
)
def test_spellings(tmp_path, text):
    (tmp_path / "a.toml").write_text(text, "utf-8")
    assert trochoid.geometry(tmp_path / "a.toml") == trochoid.geometry(starter("ring"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (RING.replace("3.18", "3,18"), "gear.module.*decimal comma"),
        ('{"gear": {"module": 3,18}}', "(?s)line 1.*decimal comma"),
        (RING.replace("teeth = 48", "teeth = 48\nTEETH = 50"), "gear.teeth is given twice"),
        (RING.replace("teeth = 48", "teeth = 48\nteeth = 50"), "(?s)line 10.*twice"),
        ('{"gear": {"teeth": 1, "teeth": 2}}', "teeth twice"),
        (RING.replace("[rim]", "[rim"), r"line 24.*\[rim"),
        ('{"gear": {\n"teeth": 1,\n}}', "last entry|trailing comma"),
        ('{\n// mine\n"gear": {}}', "no comments"),
        ("", r"\[gear\] is missing"),
        ("PK\x03\x04\0\0binary", "not a text file"),
    ],
    ids=lambda text: "",
)
def test_faults_are_located(tmp_path, content, message):
    (tmp_path / "a.toml").write_text(content, "utf-8")
    with pytest.raises(trochoid.DesignError, match=message):
        trochoid.load_case(tmp_path / "a.toml")


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a = " + "[" * 400_000, "nests deeper"),
        ('{"a": ' * 100_000, "nests deeper"),
        ("a." * 400_000 + "a = 1", "nests deeper"),
        ("a = {" + "a." * 400_000 + "a = 1}", "nests deeper"),
        ("a = " + "9" * 900_000, "thousands of digits"),
        ("#" * 2_000_000, "limit of 1 MB"),
        (RING.replace("teeth = 48", "teeth = 1e12"), "3 to 10000"),
        (RING + "[fe]\ntolerance = 1e-30", "1e-05 to 0.2"),
    ],
    ids=lambda text: "",
)
def test_input_past_a_limit_is_refused_within_a_cap_on_memory_and_time(tmp_path, content, message):
    (tmp_path / "a.toml").write_text(content, "utf-8")
    assert message in refusal("stress", tmp_path / "a.toml", run=cold_start, preexec_fn=capped)
