#!/usr/bin/env bash
# Builds every package into dist/: the archive, the library's jars, the jar for Spark and the wheel.
set -euo pipefail
cd "$(dirname "$0")"
python=${PYTHON:-python3}

mvn --batch-mode --quiet -Dmaven.test.skip=true -Prelease -pl cli,spark -am package
version=$(bash cli/target/qfan/bin/qfan --version | cut -d' ' -f2)
rm -rf dist
home=dist/qfan-$version
mkdir -p "$home/share/bash-completion/completions"
cp -R cli/target/qfan/{bin,lib,examples,LICENSE} README.md docs "$home"
chmod +x "$home/bin/qfan"
"$home/bin/qfan" completion >"$home/share/bash-completion/completions/qfan"
# The class-data archive fits only this JVM; the first run makes its own.
rm -f "$home/lib/qfan.jsa"
tar -czf "$home.tar.gz" -C dist "qfan-$version"
rm -r "$home"
cp core/target/qfan-core-"$version"*.jar spark/target/qfan-spark.jar dist
"$python" -m pip wheel --quiet --no-deps --wheel-dir dist .
ls dist
