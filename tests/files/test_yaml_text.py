import pytest

from economics.files.cases.yaml_text import line_of, read_yaml, write_yaml
from economics.problems import InputError


def read(text):
    return read_yaml(text.encode(), "case.yaml")


def test_scalars_stay_text_and_tags_run_nothing():
    document = read("a: [NO, 0042, 20e6, 2027-01-15, 'null', ~]\nb: !!python/name:os.getcwd x")
    assert document == {"a": ["NO", "0042", "20e6", "2027-01-15", "null", None], "b": "x"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings(encoding):
    assert read_yaml("name: Peña\r\n".encode(encoding), "case.yaml") == {"name": "Peña"}


def test_merged_keys_give_way_to_stated_ones():
    assert read("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}")["b"] == {"p": "1", "q": "3"}


def test_a_closing_separator_is_no_second_document():
    assert read("---\na: 1\n---\n") == {"a": "1"}


def test_the_line_of_the_deepest_key_that_exists():
    assert line_of(read("a: 1\nb:\n  - x: 1\n  - x: 2\n    y: 3"), ("b", 1, "y", "z")) == 5


ALIAS_BOMB = "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a: 1\na: 2", "line 2: 'a' is given twice, first on line 1"),
        ("a: {cost: 8,000,000}", "A comma splits a number"),
        ("a:\n\tb: 1", "line 2, column 1: This is not valid YAML"),
        ("a: 1\n---\nb: 2", "several documents"),
        ("a: &x [*x]", "has no &x before it"),
        ("a: {<<: 5}", "can be merged"),
        ("? [a]\n: 1", "A key must be"),
        ("[" * 99, "nested more than"),
        ("a: \0", "not a text file"),
        pytest.param(ALIAS_BOMB, "Aliases repeat", id="aliases"),
    ],
)
def test_refusals(text, words):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert str(refusal.value).startswith("case.yaml")
    assert words in str(refusal.value)


def test_numbers_are_written_to_the_last_digit():
    numbers = [0.1 + 0.2, 8e6, 1e17, -1e-7]
    assert [*map(float, read_yaml(write_yaml(numbers), "case.yaml"))] == numbers
