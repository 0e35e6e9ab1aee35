"""Installing on a Mac, as far as its folders go, and on Linux. Windows is in test_windows."""

import pytest

from tests.helpers import command
from tests.hosts.vba import modules_of
from xlpension.addin import places
from xlpension.addin.build import build

pytestmark = pytest.mark.usefixtures("home")


@pytest.mark.parametrize("name", ["install", "uninstall", "doctor"])
def test_on_linux_each_command_says_what_does_work(name, monkeypatch):
    monkeypatch.setattr(places, "platform", lambda: "linux")
    result = command(name, "--lang", "en")
    assert "The other commands work here" in result.output
    assert result.exit_code == (0 if name == "doctor" else 1)


def test_a_mac_from_install_to_uninstall(monkeypatch, tmp_path):
    monkeypatch.setattr(places, "platform", lambda: "darwin")
    assert command("doctor", "--lang", "en").output.count("[PROBLEM]") == 2
    assert command("install").exit_code == 0
    (addin,) = tmp_path.glob("Library/Group Containers/*/User Content.localized/Startup.localized/Excel/xlpension.xlam")
    (script,) = tmp_path.glob("Library/Application Scripts/com.microsoft.Excel/xlwings-*.applescript")
    assert f'XLWINGS_VERSION As String = "{script.stem.removeprefix("xlwings-")}"' in modules_of(addin)["xlwings"]
    assert command("doctor").exit_code == 0

    build(addin, "ko", "/another/python")
    stale = command("doctor", "--lang", "en")
    assert (stale.exit_code, "built for another Python" in stale.output) == (1, True)
    assert command("uninstall").exit_code == 0
    assert not addin.exists()
    assert "not installed" in command("uninstall", "--lang", "en").output
