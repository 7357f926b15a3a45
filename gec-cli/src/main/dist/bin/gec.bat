@echo off
rem Runs GEC from the folder that this script was unpacked into.
setlocal
for %%F in ("%~dp0..") do set "GEC_FOLDER=%%~fF"
set "GEC_JAVA=java"
if not defined JAVA_HOME goto fromPath
set "GEC_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%GEC_JAVA%" goto run
goto noJava

:fromPath
where java >nul 2>nul || goto noJava

:run
rem Java 17 is the first that knows this option, so an older one fails here.
"%GEC_JAVA%" -XX:AsyncLogBufferSize=2M -version >nul 2>nul || goto noJava
rem Java 17 ignores the option that keeps later releases quiet.
"%GEC_JAVA%" "@%GEC_FOLDER%\libexec\jvm.options" -XX:+IgnoreUnrecognizedVMOptions ^
    --add-modules=jdk.incubator.vector,ALL-DEFAULT --enable-native-access=ALL-UNNAMED,org.jline.nativ ^
    --sun-misc-unsafe-memory-access=allow "-Dgec.home=%GEC_FOLDER%" "-Dgec.extensions=%GEC_FOLDER%\extensions" ^
    %GEC_JAVA_OPTS% --module-path "%GEC_FOLDER%\lib" --module org.gec.cli/org.gec.cli.Main %*
exit /b %ERRORLEVEL%

:noJava
echo gec: it needs Java 17 or later. Put java on the PATH, or point JAVA_HOME at it. 1>&2
exit /b 1
