@echo off
rem Runs the command line on Windows. Builds it on first use, and again when its sources have changed.
rem JAVA_HOME chooses the Java, and JAVA_OPTS gives it options, such as -Xmx8g.
setlocal
set "CW_ROOT=%~dp0"
set "CW_JAR=%~dp0bundles\org.counterweight.cli\target\counterweight.jar"
set "CW_JAVA=java"
if defined JAVA_HOME set "CW_JAVA=%JAVA_HOME%\bin\java"

if not exist "%CW_JAR%" goto build
rem Status 3 means that a source is newer than the jar. Without PowerShell, the jar is used as it is.
powershell -NoProfile -NonInteractive -Command "Set-Location -LiteralPath $env:CW_ROOT; $built = (Get-Item -LiteralPath $env:CW_JAR).LastWriteTime; $sources = @(Get-Item pom.xml) + @('core', 'cli' | ForEach-Object { Get-Item ('bundles\org.counterweight.' + $_ + '\pom.xml'); Get-ChildItem -Recurse ('bundles\org.counterweight.' + $_ + '\src\main') }); if ($sources | Where-Object { $_.LastWriteTime -gt $built }) { exit 3 }" <nul >nul 2>nul
if not "%ERRORLEVEL%"=="3" goto run

:build
echo Building Counterweight. Later runs start at once. 1>&2
pushd "%CW_ROOT%"
call mvn --batch-mode --quiet -Dcli -Dquick -Dmaven.test.skip=true -pl bundles/org.counterweight.cli -am package 1>&2
set "CW_STATUS=%ERRORLEVEL%"
popd
if "%CW_STATUS%"=="0" goto run
echo Error: the build failed. It needs JDK 17 or later, Maven 3.8 or later and, the first time, access to Maven Central. 1>&2
exit /b 1

:run
"%CW_JAVA%" -XX:MaxRAMPercentage=75 %JAVA_OPTS% -jar "%CW_JAR%" %*
exit /b %ERRORLEVEL%
