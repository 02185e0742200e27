@echo off
rem Runs the jar in ..\lib. JAVA_HOME picks the JVM, and GAPMEND_OPTS adds options for it.
setlocal DisableDelayedExpansion

set "script=%~f0"
rem dir shows the target of a link in square brackets. A relative one counts from the link's folder.
set "target="
for /f "tokens=2 delims=[]" %%t in ('dir /al "%~f0" 2^>nul ^| findstr /c:"<SYMLINK>"') do set "target=%%t"
if defined target set "script=%target%"
if defined target if exist "%~dp0%target%" set "script=%~dp0%target%"
for %%s in ("%script%") do set "lib=%%~dps..\lib"

set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"

"%java%" %GAPMEND_OPTS% -jar "%lib%\gapmend.jar" %*
exit /b %errorlevel%
