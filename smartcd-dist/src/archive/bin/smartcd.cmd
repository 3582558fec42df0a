@echo off
rem Runs the smartcd command from an unpacked archive.
rem SMARTCD_JAVA_OPTS adds JVM options, such as -Xmx8g; JAVA_HOME chooses the JDK.
setlocal EnableExtensions DisableDelayedExpansion

for %%F in ("%~dp0..") do set "SMARTCD_HOME=%%~fF"
set "SMARTCD_JAVA=java.exe"
if not defined JAVA_HOME goto check
set "SMARTCD_JAVA=%JAVA_HOME:"=%\bin\java.exe"

:check
rem This option prints a line such as: openjdk full version "17.0.15+6", and starts no JVM.
set "SMARTCD_VERSION="
for /f "tokens=4" %%V in ('call "%SMARTCD_JAVA%" -fullversion 2^>^&1') do set "SMARTCD_VERSION=%%~V"
set "SMARTCD_MAJOR=0"
for /f "delims=.+-" %%M in ("%SMARTCD_VERSION%") do set /a "SMARTCD_MAJOR=%%M" 2>nul
if %SMARTCD_MAJOR% geq 17 goto run
echo smartcd: Java 17 or later is needed, but "%SMARTCD_JAVA%" is older or missing; set JAVA_HOME 1>&2
exit /b 1

:run
"%SMARTCD_JAVA%" -XX:MaxRAMPercentage=75 -Dsmartcd.vectors=auto "-Dsmartcd.home=%SMARTCD_HOME%" %SMARTCD_JAVA_OPTS% -jar "%SMARTCD_HOME%\smartcd.jar" %*
exit /b %ERRORLEVEL%
