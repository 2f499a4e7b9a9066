@echo off
rem Starts Picospike on Windows, and in a source tree builds it first if that is needed.
rem PICOSPIKE_MODELS names jars of neuron models, separated by semicolons.
setlocal
set "here=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

set "major=0"
for /f "tokens=2,3" %%u in ('call "%java%" -version 2^>^&1') do (
  if "%%u"=="version" for /f "delims=.-" %%m in ("%%~v") do set "major=%%m"
)
if %major% lss 17 (
  echo Picospike needs a JDK, version 17 or later. Install one, or set JAVA_HOME. 1>&2
  exit /b 1
)

set "jar=%here%..\lib\picospike.jar"
set "options=%here%..\lib\jvm.options"
if not exist "%here%pom.xml" goto run
set "jar=%here%cli\target\quick\picospike.jar"
set "options=%here%config\jvm.options"
if not exist "%jar%" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:here; $built = (Get-Item -LiteralPath $env:jar).LastWriteTime; exit @(@(Get-Item pom.xml, */pom.xml) + @(Get-ChildItem -Recurse -File (Get-Item */src/main).FullName) | Where-Object LastWriteTime -gt $built).Count"
if not errorlevel 1 goto run

:build
echo Building Picospike; this takes a minute the first time. 1>&2
pushd "%here%"
call mvnw.cmd -B -q -Dquick -pl cli -am clean package 1>&2
set "failed=%errorlevel%"
popd
if not "%failed%"=="0" (
  echo The build failed. It needs a JDK, not only a JRE, and the network the first time. 1>&2
  exit /b 1
)

:run
set "newer="
if %major% geq 24 set "newer=--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED"

rem With -jar, Java would ignore a class path.
set program=-jar "%jar%"
if defined PICOSPIKE_MODELS set program=-cp "%jar%;%PICOSPIKE_MODELS%" dev.picospike.cli.Main

"%java%" --add-modules jdk.incubator.vector "@%options%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 %newer% %PICOSPIKE_OPTS% %program% %*
exit /b %errorlevel%
