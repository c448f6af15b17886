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
set "MORE=."
if defined CLASSPATH set "MORE=%CLASSPATH%"
if "%~1"=="list" set "MORE=%LIB%\scan\*"
if "%~1"=="licenses" set "MORE=%LIB%\scan\*"
"%JAVA%" -cp "%LIB%\*;%MORE%" "-Dhashbang.lib=%LIB%" hashbang.cli.Main %*
exit /b %ERRORLEVEL%
