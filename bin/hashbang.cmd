@echo off
rem Starts Hashbang on Windows. UNTESTED: it has never been run.
rem Unlike bin/hashbang, it neither builds nor makes a class-data archive.
setlocal
set "LIB=%~dp0..\lib"
if not exist "%LIB%\hashbang-cli.jar" set "LIB=%~dp0..\cli\target\release\lib"
if not exist "%LIB%\hashbang-cli.jar" (
  echo hashbang: this checkout needs a build; run "mvn package" first 1>&2
  exit /b 2
)
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set START=-jar "%LIB%\start\hashbang.jar"
if "%~1"=="list" set START=-cp "%LIB%\*;%LIB%\scan\*" hashbang.cli.Main
if "%~1"=="licenses" set START=-cp "%LIB%\*;%LIB%\scan\*" hashbang.cli.Main
"%JAVA%" "-Dhashbang.lib=%LIB%" %START% %*
exit /b %ERRORLEVEL%
