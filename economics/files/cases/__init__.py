"""Case files in and out, with the files that they name."""
