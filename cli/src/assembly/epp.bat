@echo off
rem Runs the command line on Windows.
setlocal

set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

set "options="
if "%~1"=="query" set "options=-XX:InitialRAMPercentage=12 -XX:MaxRAMPercentage=50"

"%java%" %options% %JAVA_OPTS% -jar "%~dp0..\lib\epp-cli.jar" %*
exit /b %errorlevel%
