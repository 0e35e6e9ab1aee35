@echo off
rem Double-click to install xlpension for this user. "install.cmd en" gives an English ribbon.
rem This file stays ASCII, because cmd.exe reads it in the system's code page.
setlocal
set "language=%~1"
set "installer=%~dp0xlpension\setup\installer.py"
if not exist "%installer%" goto alone

set "suitable="
set "other="
set "carried=%~dp0python\python.exe"
if exist "%carried%" goto carried
call :try py -3
call :try python
call :try py -3.14
call :try py -3.13
call :try py -3.12
call :try py -3.11
rem A Python that does not suit still runs the installer, which says what is wrong with it.
if not defined suitable set "suitable=%other%"
if not defined suitable goto nopython
%suitable% -I "%installer%" %language%
goto finished

:carried
"%carried%" -I -B -c "import hashlib, subprocess" >nul 2>nul
if not "%errorlevel%"=="0" goto blocked
"%carried%" -I -B "%installer%" %language%

:finished
set "result=%errorlevel%"
pause
exit /b %result%

:try
if defined suitable exit /b 0
%1 %2 -c "import sys; sys.exit(sys.version_info < (3, 11))" >nul 2>nul
if not "%errorlevel%"=="0" exit /b 0
set "other=%1 %2"
%1 %2 -I "%installer%" --suits >nul 2>nul
if "%errorlevel%"=="0" set "suitable=%1 %2"
exit /b 0

:alone
echo The files that belong beside install.cmd are missing. If it is inside a zip file,
echo right-click the zip file, choose Extract All, and run install.cmd in the new folder.
goto failed

:nopython
echo Python 3.11 or later is needed. Install it from https://www.python.org/downloads/ and run this again.
if exist "%~dp0wheels" echo With no internet, ask for a bundle made on Windows: that one carries Python.
goto failed

:blocked
echo The Python in this bundle does not start. Copy the whole folder to this PC's own disk again.
echo If that does not help, a security policy forbids it: ask your IT department.

:failed
pause
exit /b 1
