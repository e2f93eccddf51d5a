-- Runs the package's tests, the examples of its documentation and the programs of
-- vectors/programs.jsonl, with the pasl on the PATH.
-- Usage: M2 --script macaulay2/check.m2 FOLDER, where the package is installed in that folder.
installed = installPackage("Pasl", FileName => realpath(currentFileDirectory | "Pasl.m2"),
    InstallPrefix => scriptCommandLine#1, MakeLinks => false, MakeHTML => false, MakeInfo => false,
    RemakeAllDocumentation => true, RerunExamples => true)
check(installed, Verbose => true)

-- The programs allow a refusal, so they would also pass with no package.
assert instance(value "paslDegree", Function)
-- The package JSON leaves escapes in its strings.
readJson = value installed#"private dictionary"#"readJson"
for program in readJson \ lines get(currentFileDirectory | "../vectors/programs.jsonl") do
    if program#"language" == "macaulay2" then (print program#"what"; value program#"code")
