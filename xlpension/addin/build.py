"""Building the .xlam from the installed xlwings, so that it matches that version's DLL and this Python."""

import importlib.util
import sys
import tempfile
from pathlib import Path

from xlpension import __version__
from xlpension.addin import launch, modules, ribbon
from xlpension.errors import SetupError, refuse
from xlpension.text import Language, Text
from xlpension.workbook.files import replacing
from xlpension.workbook.xlsx.package import MAIN, Package, relationships_part, serialise

_RIBBON_PART = "customUI/customUI.xml"
_TITLE = "{http://purl.org/dc/elements/1.1/}title"

_NOT_XLAM = Text("The name must end in .xlam.", "파일 이름은 .xlam으로 끝나야 합니다.")


def xlwings_folder() -> Path:
    found = importlib.util.find_spec("xlwings")
    if found is None or found.origin is None:
        raise SetupError("xlwings is not installed. Reinstall xlpension.")
    return Path(found.origin).parent


def build(path: Path, language: Language, interpreter: str = sys.executable) -> None:
    import pyopenvba

    if path.suffix.lower() != ".xlam":
        refuse(str(path), _NOT_XLAM)
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / "draft.xlam"
        with pyopenvba.ExcelFile(xlwings_folder() / "quickstart_addin_ribbon.xlam") as addin:
            addin.set_module("xlwings", launch.secured(addin.get_module("xlwings")))
            addin.set_module("ThisWorkbook", addin.get_module("ThisWorkbook") + modules.workbook_events())
            project = addin.vba_project()
            project.delete_module("RibbonMyAddin")
            for name, source in modules.sources(interpreter, language).items():
                project.add_module(name, source.encode("ascii").decode())
            addin.save(draft)
        package = Package(draft.read_bytes(), str(path))
    _add_ribbon(package, language)
    _describe(package)
    with replacing(path) as stream:
        package.save(stream)


def _add_ribbon(package: Package, language: Language) -> None:
    package.put(_RIBBON_PART, ribbon.ribbon_xml(language))
    links = package.xml(relationships_part(""))
    for link in links:
        if link.get("Target") == _RIBBON_PART:
            link.set("Type", ribbon.RELATIONSHIP)
    package.put(relationships_part(""), serialise(links))


def _describe(package: Package) -> None:
    """Replace the template's own title and authors, and drop what records where it was made."""
    properties = package.xml("docProps/core.xml")
    for entry in properties:
        if entry.tag == _TITLE:
            entry.text = f"xlpension {__version__}"
        elif str(entry.tag).endswith(("creator", "lastModifiedBy")):
            entry.text = "xlpension"
    package.put("docProps/core.xml", serialise(properties))
    workbook = package.xml("xl/workbook.xml")
    for entry in list(workbook):
        # The one extension holds an image resolution that the schema does not allow.
        if str(entry.tag).endswith(("AlternateContent", "extLst")) or (
            entry.tag == f"{MAIN}definedNames" and not len(entry)
        ):
            workbook.remove(entry)
    package.put("xl/workbook.xml", serialise(workbook))
