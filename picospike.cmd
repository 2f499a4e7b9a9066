@echo off
rem Starts Picospike on Windows, and in a source tree builds it first if there is no build yet.
setlocal
set "here=%~dp0"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"

set "major=0"
for /f "tokens=3" %%v in ('"%java%" -version 2^>^&1 ^| findstr /i /c:" version "') do (
  for /f "delims=.-" %%m in ("%%~v") do set "major=%%m"
)
if %major% lss 17 (
  echo Picospike needs a JDK, version 17 or later. Install one, or set JAVA_HOME. 1>&2
  exit /b 1
)

set "jar=%here%..\lib\picospike.jar"
set "options=%here%..\lib\jvm.options"
if exist "%here%pom.xml" (
  set "jar=%here%cli\target\quick\picospike.jar"
  set "options=%here%config\jvm.options"
  if not exist "%here%cli\target\quick\picospike.jar" (
    pushd "%here%"
    call mvnw.cmd -B -q -Dquick -pl cli -am package 1>&2
    popd
  )
)
set "newer="
if %major% geq 24 set "newer=--sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED"

"%java%" --add-modules jdk.incubator.vector "@%options%" -XX:+UseSerialGC -XX:MaxRAMPercentage=75 %newer% %PICOSPIKE_OPTS% -jar "%jar%" %*
exit /b %errorlevel%
