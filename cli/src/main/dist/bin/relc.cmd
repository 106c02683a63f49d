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
"%JAVA%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 %RELC_OPTS% -cp "%~dp0..\lib\*" relc.internal.cli.Main %*
exit /b %ERRORLEVEL%
