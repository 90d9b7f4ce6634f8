@echo off
rem Runs SignBridge from its unpacked archive.
rem There are no blocks in brackets here, since a path such as "Program Files (x86)" would end them.
setlocal EnableExtensions DisableDelayedExpansion

set "SB_LIBEXEC=%~dp0..\libexec"
if exist "%SB_LIBEXEC%\signbridge.jar" goto findJava
rem A symbolic link is listed with its target in square brackets.
set "SB_TARGET="
for /f "tokens=2 delims=[]" %%t in ('dir /al "%~f0" 2^>nul ^| findstr /l "SYMLINK"') do set "SB_TARGET=%%t"
if not defined SB_TARGET goto incomplete
pushd "%~dp0"
for %%t in ("%SB_TARGET%") do set "SB_LIBEXEC=%%~dpt..\libexec"
popd
if not exist "%SB_LIBEXEC%\signbridge.jar" goto incomplete

:findJava
set "SB_JAVA="
if defined JAVA_HOME goto fromJavaHome
rem Searches PATH alone, never the current folder.
for %%j in (java.exe) do set "SB_JAVA=%%~$PATH:j"
if defined SB_JAVA goto checkVersion
>&2 echo signbridge: Java was not found.
goto advise

:fromJavaHome
set "SB_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%SB_JAVA%" goto checkVersion
>&2 echo signbridge: JAVA_HOME is set, but there is no "%SB_JAVA%".
goto advise

:checkVersion
rem The answer is one line, such as: openjdk full version "17.0.15+6"
set "SB_VERSION="
for /f "tokens=3,4" %%u in ('^""%SB_JAVA%" -fullversion 2^>^&1 ^<nul^"') do if "%%u"=="version" set "SB_VERSION=%%~v"
if not defined SB_VERSION goto unknownVersion
for /f "delims=.+-" %%m in ("%SB_VERSION%") do set "SB_MAJOR=%%m"
if %SB_MAJOR% GEQ 17 goto run
>&2 echo signbridge: "%SB_JAVA%" is Java %SB_VERSION%, which is too old.
goto advise

:run
"%SB_JAVA%" "@%SB_LIBEXEC%\java.options" %SIGNBRIDGE_JAVA_OPTS% -jar "%SB_LIBEXEC%\signbridge.jar" %*
exit /b %ERRORLEVEL%

:unknownVersion
>&2 echo signbridge: "%SB_JAVA%" did not say which Java it is.

:advise
>&2 echo Install Java 17 or newer, or point JAVA_HOME at one.
exit /b 1

:incomplete
>&2 echo signbridge: "%SB_LIBEXEC%\signbridge.jar" is missing. Keep the unpacked archive together, and put its bin folder on PATH.
exit /b 1
