@echo off
rem Starts Hashbang on Windows. UNTESTED: it has never been run there. See docs/command.md.
setlocal
set "HASHBANG_LIB=%~dp0..\lib"
if not exist "%HASHBANG_LIB%\hashbang-cli.jar" set "HASHBANG_LIB=%~dp0..\cli\target\release\lib"
if not exist "%HASHBANG_LIB%\hashbang-cli.jar" (
  echo hashbang: this checkout needs a build; run "mvn package" first 1>&2
  exit /b 2
)
set "HASHBANG_JAVA=java"
if defined JAVA_HOME set "HASHBANG_JAVA=%JAVA_HOME%\bin\java"
set HASHBANG_MAIN=-Xss4m -jar "%HASHBANG_LIB%\start\hashbang.jar"
if "%~1"=="list" set HASHBANG_MAIN=-cp "%HASHBANG_LIB%\*;%HASHBANG_LIB%\scan\*" hashbang.cli.Main
if "%~1"=="licenses" set HASHBANG_MAIN=-cp "%HASHBANG_LIB%\*;%HASHBANG_LIB%\scan\*" hashbang.cli.Main
rem The line is expanded before endlocal runs, so the script sees none of these variables.
endlocal & "%HASHBANG_JAVA%" "-Dhashbang.lib=%HASHBANG_LIB%" %HASHBANG_MAIN% %*
exit /b %ERRORLEVEL%
