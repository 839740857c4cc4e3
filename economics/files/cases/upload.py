"""A case that arrives through the browser, as loose files or as a zip archive. It can name no other file."""

from collections.abc import Mapping

from economics.case.model import Case
from economics.files.cases.reader import read_case
from economics.files.cases.sources import Uploaded
from economics.files.cases.yaml_text import read_yaml
from economics.files.tabular.archives import is_zip, member_names, unzipped
from economics.problems import InputError, Problem, name_some

_CASE_ENDINGS = (".yaml", ".yml", ".json")


def is_case_upload(files: Mapping[str, bytes]) -> bool:
    names = (member_names(content, name) if is_zip(name) else [name] for name, content in files.items())
    return any(name.casefold().endswith(_CASE_ENDINGS) for each in names for name in each)


def read_uploaded_case(files: Mapping[str, bytes]) -> Case:
    contents = unzipped(files)
    uploaded = Uploaded(contents)
    cases = [name for name in contents if name.casefold().endswith(_CASE_ENDINGS)]
    if len(cases) > 1:
        documents = [read_yaml(contents[name], name) for name in cases]
        named = [each.get("reference") for each in documents if isinstance(each, dict)]
        references = {uploaded.identify(name) for name in named if isinstance(name, str)}
        cases = [name for name in cases if uploaded.identify(name) not in references] or cases[:1]
    if len(cases) != 1:
        found = f"There are several cases: {name_some(cases)}." if cases else "It holds no .yaml case file."
        raise InputError(Problem(f"{found} Import one case at a time.", name_some(files)))
    return read_case(cases[0], uploaded)
