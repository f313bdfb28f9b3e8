"""Output that cannot be written, as each system reports it."""

import errno
import os
import subprocess
import sys

import pytest

# The command line, with a standard output whose writes fail with a given error number.
FAILING = """
import io, os, sys
from pbobjects.cli import main

class Failing(io.FileIO):
    def write(self, data):
        try:
            return super().write(data)
        except OSError:
            raise OSError({number}, os.strerror({number})) from None

sys.stdout = io.TextIOWrapper(io.BufferedWriter(Failing(1, "w")))
main()
"""
# These fail as arguments are read, in the middle of a command, and in the last flush.
COMMANDS = ["--help", "list le 4 4", "count callan 2 2"]


def without_reader(words, number):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-c", FAILING.format(number=number), *words.split()]
    run = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, text=True)
    os.close(writing)
    return run.returncode, run.stderr


@pytest.mark.parametrize("words", COMMANDS)
def test_a_closed_pipe_on_windows_ends_quietly(words):
    assert without_reader(words, errno.EINVAL) == (0, "")


@pytest.mark.parametrize("words", COMMANDS)
def test_a_full_disk_is_told(words):
    message = f"pbobjects: cannot write the output: {os.strerror(errno.ENOSPC)}\n"
    assert without_reader(words, errno.ENOSPC) == (2, message)
