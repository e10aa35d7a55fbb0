"""Puts the Java build into the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JavaHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError("building qfan needs a JDK 17 or newer and Maven; a wheel does not")
        arguments = ["--batch-mode", "--quiet", "-Dmaven.test.skip=true", "-pl", "cli", "-am"]
        subprocess.run([maven, *arguments, "package"], cwd=self.root, check=True)
        home = Path(self.root, "cli", "target", "qfan")
        for file in [*home.glob("bin/*"), *home.glob("lib/*")]:
            # A class-data archive fits only the JVM that made it.
            if file.suffix != ".jsa":
                inside = file.relative_to(home).as_posix()
                build_data["force_include"][str(file)] = f"qfan/_home/{inside}"
