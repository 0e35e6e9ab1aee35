@echo off
rem Double-click to install xlpension for this user. "install.cmd en" gives an English ribbon.
rem This file stays ASCII, because cmd.exe reads it in the system's code page.
setlocal
set "language=%~1"
if "%language%"=="" set "language=ko"
if not defined XLPENSION_HOME set "XLPENSION_HOME=%LOCALAPPDATA%\xlpension"
set "own=%XLPENSION_HOME%\Scripts\python.exe"

set "python=py -3"
%python% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul
if "%errorlevel%"=="0" goto install
set "python=python"
%python% -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul
if "%errorlevel%"=="0" goto install
echo Python 3.11 or later is needed. Install it from https://www.python.org/downloads/ and run this again.
goto failed

:install
echo Installing xlpension. This takes a few minutes.
%python% -m venv --without-pip "%XLPENSION_HOME%"
if not "%errorlevel%"=="0" goto failed
%python% -m pip --python "%own%" install --quiet --no-warn-script-location "%~dp0."
if not "%errorlevel%"=="0" goto failed
"%own%" -P -m xlpension install --lang %language%
if not "%errorlevel%"=="0" goto failed
"%own%" -P -m xlpension doctor --lang %language%
if not "%errorlevel%"=="0" goto failed
pause
exit /b 0

:failed
echo The installation did not finish. Close Excel, check the message above, and run this again.
pause
exit /b 1
