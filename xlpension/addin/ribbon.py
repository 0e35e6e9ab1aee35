"""The ribbon tab. One declaration gives a button's XML and the callback that reaches its Python function."""

from dataclasses import dataclass

from lxml import etree

from xlpension.books.templates import NAMES
from xlpension.text import Language, Text

NAMESPACE = "http://schemas.microsoft.com/office/2006/01/customui"


@dataclass(frozen=True)
class Button:
    """`action` is a function of `buttons`. `arguments` is Python source, in which VBA expressions stand in braces."""

    action: str
    label: Text
    tip: Text
    icon: str
    arguments: str = ""
    needs_workbook: bool = True
    menu: tuple[tuple[str, Text], ...] = ()

    @property
    def callback(self) -> str:
        return "XpOn" + self.action.title().replace("_", "")


GROUPS = {
    Text("Workbook", "통합 문서"): (
        Button(
            "new_from_template",
            Text("New from template", "새 통합 문서"),
            Text("Open a new workbook, filled with an example.", "예제가 채워진 새 통합 문서를 엽니다."),
            "FileNew",
            "'{control.Tag}'",
            needs_workbook=False,
            menu=tuple(NAMES.items()),
        ),
        Button(
            "run",
            Text("Run", "실행"),
            Text("Calculate this workbook's results from its inputs.", "이 통합 문서의 입력으로 결과를 계산합니다."),
            "MacroPlay",
            "{XpDateSystem()}",
        ),
        Button(
            "check_inputs",
            Text("Check inputs", "입력 점검"),
            Text("List every bad input and go to the first.", "잘못된 입력을 모두 찾고 첫 번째 셀로 이동합니다."),
            "DataValidation",
            "{XpDateSystem()}",
        ),
    ),
    Text("Support", "지원"): (
        Button(
            "show_help",
            Text("Help", "도움말"),
            Text("How to use the workbooks and formulas.", "통합 문서와 함수의 사용법을 엽니다."),
            "Help",
            needs_workbook=False,
        ),
    ),
}
BUTTONS = tuple(button for group in GROUPS.values() for button in group)


def ribbon_xml(language: Language) -> bytes:
    def add(parent: etree._Element, tag: str, /, **attributes: str) -> etree._Element:
        return etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}", attributes)

    root = etree.Element(f"{{{NAMESPACE}}}customUI", onLoad="XpOnLoad", nsmap={None: NAMESPACE})
    tab = add(add(add(root, "ribbon"), "tabs"), "tab", id="xpTab", label="xlpension")
    for number, (label, buttons) in enumerate(GROUPS.items()):
        group = add(tab, "group", id=f"xpGroup{number}", label=label.of(language))
        for button in buttons:
            look = {"label": button.label.of(language), "supertip": button.tip.of(language), "imageMso": button.icon}
            control = add(group, "menu" if button.menu else "button", id=f"xp_{button.action}", size="large", **look)
            if not button.menu:
                control.set("onAction", button.callback)
            for tag, words in button.menu:
                add(
                    control,
                    "button",
                    id=f"xp_{button.action}_{tag}",
                    label=words.of(language),
                    tag=tag,
                    onAction=button.callback,
                )
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
