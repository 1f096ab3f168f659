@echo off
rem Finds a Python for requirements\launch.py, which sets up and starts Coloring Ants:
rem run [ARGS], run test [ARGS], run coverage [ARGS] or run lint. Linux and macOS have ./run.
setlocal EnableExtensions DisableDelayedExpansion
rem A file named python in the user's folder is not a Python.
set "NoDefaultCurrentDirectoryInExePath=1"

set "COLORING_ANTS_PYTHON="
for %%P in ("python" "py -3.13" "py -3.12" "py -3.11" "py -3" "python3") do (
    if not defined COLORING_ANTS_PYTHON call :try %%P
)
if not defined COLORING_ANTS_PYTHON goto missing

%COLORING_ANTS_PYTHON% -I "%~dp0requirements\launch.py" %*
exit /b %errorlevel%

:try
rem Each one is run, because Windows comes with a python.exe that only points to its Store.
rem Numba and Qt have no 32-bit builds.
call %~1 -I -S -c "import sys; sys.exit(sys.hexversion < 0x30B0000 or sys.maxsize < 2**32)" <nul >nul 2>nul
if "%errorlevel%"=="0" set "COLORING_ANTS_PYTHON=%~1"
exit /b 0

:missing
echo Coloring Ants needs a 64-bit Python 3.11 or later, and none was found.>&2
echo Install it from https://www.python.org/downloads/, and then open a new terminal.>&2
rem After a double click, the window would close before anyone could read this.
if "%~1"=="" pause
exit /b 1
