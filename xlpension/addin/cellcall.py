"""A formula called from a cell: Excel's values in, Excel's values or one of its errors out."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from xlpension.addin import ranges
from xlpension.errors import InputError, NoAnswerError
from xlpension.formulas import catalogue
from xlpension.parsing import com_error_code
from xlpension.text import Language, Text

# These marks are also in XpBridge.bas.
SEVERAL_AREAS = "#XP_AREAS"
OMITTED = "#XP_OMITTED"
ERROR_MARK = "#XP_ERROR"
VALUE_ERROR = 2015
NAME_ERROR = 2029
NUM_ERROR = 2036
_CLASSIC_ERRORS = (2000, 2007, 2015, 2023, 2029, 2036, 2042)

_IN_PIECES = Text(
    "{name}: This is several separate ranges. Give one rectangle.",
    "{name}: 떨어진 여러 범위입니다. 직사각형 범위 하나를 지정하세요.",
)
_OUR_FAULT = Text(
    "xlpension failed on these arguments: {fault}. Please report it.",
    "이 인수를 계산하다 xlpension에 오류가 났습니다: {fault}. 배포 담당자에게 알려 주세요.",
)


def answer(name: str, language: Language, date1904: bool, arguments: Sequence[Any]) -> Any:
    """The result as rows, or text that the VBA turns into an error and keeps as its reason."""

    def error(code: int, reason: Text) -> str:
        return f"{ERROR_MARK}{code}{reason.of(language)}"

    formula = catalogue().get(name)
    if formula is None or len(arguments) > len(formula.arguments):
        return error(
            NAME_ERROR,
            Text(
                "The add-in is out of date. Run xlpension install.",
                "추가 기능이 오래되었습니다. xlpension install을 실행하세요.",
            ),
        )
    given = {
        key: value for key, value in zip(formula.arguments, arguments, strict=False) if not _is_mark(value, OMITTED)
    }
    given = ranges.without_trailing_blanks(given)
    for key in formula.arguments:
        if key not in given and key not in formula.defaults:
            return error(VALUE_ERROR, Text(f"{key}: This argument is needed.", f"{key}: 이 인수가 필요합니다."))
        if _is_mark(given.get(key), SEVERAL_AREAS):
            return error(VALUE_ERROR, _IN_PIECES.format(name=key))
        for code in _error_codes(given.get(key)):
            reason = Text(
                f"{key}: This argument holds an error. Mend that first.",
                f"{key}: 이 인수에 오류 값이 있습니다. 먼저 그 오류를 고치세요.",
            )
            # VBA can return only the classic errors, not #SPILL! and its kin.
            return error(code if code in _CLASSIC_ERRORS else VALUE_ERROR, reason)
        if key in given:
            given[key] = formula.arguments[key].from_cells(given[key], date1904)
    try:
        result = np.asarray(formula(**given))
    except InputError as problem:
        code = NUM_ERROR if isinstance(problem, NoAnswerError) else VALUE_ERROR
        return error(code, Text(problem.describe("en"), problem.describe("ko")))
    except Exception as fault:
        # Raised, it would look to the VBA like a server that has gone.
        return error(VALUE_ERROR, _OUR_FAULT.format(fault=repr(fault)))
    return result.reshape(len(result) if result.ndim else 1, -1).tolist()


def _is_mark(value: object, mark: str) -> bool:
    return isinstance(value, str) and value == mark


def _error_codes(value: object) -> Iterator[int]:
    if isinstance(value, list | tuple):
        for item in value:
            if type(item) is not float:
                yield from _error_codes(item)
    elif code := com_error_code(value):
        yield code
