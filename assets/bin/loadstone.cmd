@echo off
rem The packaged command line. Unlike Loadstone.exe itself, it has a working standard input and output.
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\..\Loadstone.exe" "%~dp0..\app.asar\dist\cli.cjs" %*
exit /b %errorlevel%
