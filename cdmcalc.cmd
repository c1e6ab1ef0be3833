@echo off
rem Runs cdmcalc. In a checkout, it is first built if the jar is missing or older than its sources.
setlocal DisableDelayedExpansion
set "CDMCALC_HOME=%~dp0"
if not "%~1"=="" goto java
rem A double-click starts a cmd for this file alone, whose window would close before it is read.
setlocal EnableDelayedExpansion
set "LINE=!cmdcmdline!"
if not defined LINE goto typed
if "!LINE:cdmcalc.cmd=!"=="!LINE!" goto typed
endlocal
title cdmcalc
cmd /d /v:off /s /c ""%%CDMCALC_HOME%%cdmcalc.cmd" open"
set "STATUS=%errorlevel%"
if not "%STATUS%"=="0" pause
exit /b %STATUS%

:typed
endlocal

:java
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%CDMCALC_HOME%runtime\bin\java.exe" set "JAVA=%CDMCALC_HOME%runtime\bin\java.exe"

if exist "%JAVA%" goto found
set "JAVA=java"
where java >nul 2>&1
if not errorlevel 1 goto found
echo cdmcalc needs Java, and found none. 1>&2
goto lacks_java

:found
set "JAR=%CDMCALC_HOME%cdmcalc.jar"
if not exist "%CDMCALC_HOME%pom.xml" goto run
set "JAR=%CDMCALC_HOME%target\cdmcalc.jar"
if not exist "%JAR%" goto build
rem The paths reach PowerShell as variables, so that no character in them can be taken for code.
powershell -NoProfile -NonInteractive -Command "$built = (Get-Item -LiteralPath $env:JAR).LastWriteTime; Set-Location -LiteralPath $env:CDMCALC_HOME; if (@(Get-Item pom.xml) + @(Get-ChildItem -Recurse src\main, formulas, excel-addin\src, page\src) | Where-Object { $_.LastWriteTime -gt $built }) { exit 3 }" <nul
if not "%errorlevel%"=="3" goto run

:build
where mvn >nul 2>&1
if errorlevel 1 (
  echo cdmcalc must be built first, which needs Maven. Install it, and try again. 1>&2
  exit /b 2
)
echo Building cdmcalc... 1>&2
call mvn -q -B -f "%CDMCALC_HOME%pom.xml" -Dmaven.test.skip=true -Dzip.skip package 1>&2 <nul
if errorlevel 1 (
  echo The build failed. 1>&2
  exit /b 2
)

:run
if not exist "%JAR%" (
  echo There is no cdmcalc.jar here. Unpack the whole zip, and keep its files together. 1>&2
  exit /b 2
)
rem docs/performance.md gives the reason for each option.
set "OPTIONS=-XX:-UsePerfData -Xlog:disable -XX:+DisplayVMOutputToStderr"
set "COMPILER=-XX:TieredStopAtLevel=1 -XX:CICompilerCount=1"
if "%~1"=="serve" set "COMPILER="
set "ARCHIVE=%JAR:~0,-4%.jsa"
set "SHARING="
if not exist "%ARCHIVE%" goto test_java
set SHARING=-XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0 "-XX:SharedArchiveFile=%ARCHIVE%"
if not "%~1"=="open" if not "%~1"=="addin" goto start

:test_java
rem Java knows this option from version 17. The test takes time, so most runs with an archive skip it.
"%JAVA%" --enable-native-access=ALL-UNNAMED -version >nul 2>&1
if "%errorlevel%"=="0" goto start
echo Java is missing, is too old, or does not start. 1>&2

:lacks_java
echo Install Java 17 or later, or use the cdmcalc zip whose name ends in with-java. 1>&2
echo If you have such a Java already, set JAVA_HOME to its folder. 1>&2
exit /b 2

:start
"%JAVA%" %OPTIONS% %COMPILER% %SHARING% %JAVA_OPTS% "-Dcdmcalc.launcher=%CDMCALC_HOME%cdmcalc.cmd" "-Dcdmcalc.archive=%ARCHIVE%" -jar "%JAR%" %*
exit /b %errorlevel%
