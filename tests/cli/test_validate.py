import pytest

from economics.cli import main


@pytest.fixture
def validate(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def validate(text):
        if text is not None:
            (tmp_path / "case.yaml").write_text(text)
        return main(["validate", "case.yaml"]), *capsys.readouterr()

    return validate


def test_a_valid_case_lists_its_warnings(validate):
    status, out, err = validate("wells: [A]")
    assert (status, err) == (0, "")
    assert out.startswith("Warning: No volumes")
    assert out.endswith("case.yaml is valid: 1 well, 1 warning.\n")


def test_every_problem_has_a_line_on_standard_error(validate):
    status, out, err = validate("months: 0\nassumptions:\n  oil_prise: 70\nwells: [{name: A, type_well: T}]")
    assert (status, out) == (2, "")
    assert [line.split(": ")[:2] for line in err.splitlines()] == [
        ["case.yaml", "line 1, months"],
        ["case.yaml", "line 3, assumptions > oil_prise"],
        ["case.yaml", "line 4, wells > A > type_well"],
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (None, "cannot be read"),
        ("", "not a case"),
        ("- a", "not a case"),
        (
            "wells: [A]\ntype_wells: [{name: T, analogs: {wells: [A]}}]",
            "type_wells > T > analogs: There is no",
        ),
    ],
)
def test_a_file_that_cannot_be_used(validate, text, words):
    status, _, err = validate(text)
    assert status == 2
    assert err.startswith("case.yaml: ")
    assert words in err
