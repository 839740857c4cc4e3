from economics.case.editing.edits import with_consolidation, with_well_of_type, without_wells


def curve(qi):
    return {"name": "Shale", "decline": {"oil": {"qi": qi, "di_pct": 60}}}


def test_a_changed_type_well_leaves_the_wells_of_its_namesake_alone():
    document = {}
    for qi in (500, 500, 800, 800):
        document = with_well_of_type(document, curve(qi))
    rates = {each["name"]: each["decline"]["oil"]["qi"] for each in document["type_wells"]}
    assert rates == {"Shale": 500, "Shale (2)": 800}
    assert [rates[well["type_well"]] for well in document["wells"]] == [500, 500, 800, 800]


def test_a_well_is_in_one_consolidation_at_most_and_leaves_it_with_the_case():
    document = with_consolidation({"wells": [{"name": name} for name in "ABC"]}, "North", ["A", "B"])
    document = with_consolidation(document, "South", ["B", "C"])
    assert [each["wells"] for each in document["consolidations"]] == [["A"], ["B", "C"]]
    assert [each["wells"] for each in without_wells(document, ["B"])["consolidations"]] == [["A"], ["C"]]
