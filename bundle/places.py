from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build/bundle"
PROGRAM = BUILD / "zhubi"  # the stand-alone folder
DIST = ROOT / "dist"
