@echo off
rem Starts relc with the Java of JAVA_HOME, or else of PATH. RELC_OPTS holds further options for Java.
setlocal
set "JAVA=java"
if exist "%JAVA_HOME%\bin\java.exe" (
  set "JAVA=%JAVA_HOME%\bin\java.exe"
) else (
  where /q java || (
    echo relc: error: Java is not installed 1>&2
    echo   hint: install Java 17 or newer, or set JAVA_HOME 1>&2
    exit /b 2
  )
)
rem Only Java 17 and newer know this option.
"%JAVA%" -Xlog:async -version >nul 2>&1 || (
  echo relc: error: this Java is older than Java 17 1>&2
  echo   hint: install Java 17 or newer, or set JAVA_HOME 1>&2
  exit /b 2
)
rem Java refuses a second collector.
set "COLLECTOR=-XX:+UseSerialGC"
set 2>nul | findstr /r /i "^RELC_OPTS= ^JAVA_TOOL_OPTIONS= ^JDK_JAVA_OPTIONS= ^_JAVA_OPTIONS=" | findstr /r "+Use[A-Za-z0-9]*GC" >nul && set "COLLECTOR="
set "JARS=%~dp0..\lib\*"
if "%~1"=="lsp" set "JARS=%JARS%;%~dp0..\lib\lsp\*"
rem The Python package sets this for its server.
if not defined relc_main set "relc_main=relc.internal.cli.Main"
"%JAVA%" -Xlog:disable %COLLECTOR% -XX:MaxRAMPercentage=75 %RELC_OPTS% -cp "%JARS%" %relc_main% %*
exit /b %ERRORLEVEL%
