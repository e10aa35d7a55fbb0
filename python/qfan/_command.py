"""The ``qfan`` command that pip installs."""

import os
import shutil
import subprocess
import sys

from qfan._jvm import HOME, java_home


def main() -> int:
    try:
        home = java_home()
    except RuntimeError as error:
        print(error, file=sys.stderr)
        return 2
    if os.name == "posix" and (bash := shutil.which("bash")):
        environment = {**os.environ, "JAVA_HOME": str(home)}
        os.execve(bash, [bash, str(HOME / "bin" / "qfan"), *sys.argv[1:]], environment)
    jar = HOME / "lib" / "qfan-cli.jar"
    return subprocess.call([home / "bin" / "java", "-Xss8m", "-jar", jar, *sys.argv[1:]])
