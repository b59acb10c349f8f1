"""Run notebooks and store their outputs, so that running them again changes nothing.

    python tools/refresh.py notebooks/08*.ipynb [--figures DIR]

With --figures, every picture is also written to DIR, to be looked at.
"""

import argparse
import base64
from pathlib import Path

import nbformat
from nbclient import NotebookClient

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def _ours(metadata: dict[str, object]) -> dict[str, object]:
    """What a notebook or cell declares to the course, without what editors add."""
    declared = ("tags", "settings", "slide", "geocourse")
    return {key: metadata[key] for key in declared if metadata.get(key)}


def refresh(path: Path) -> nbformat.NotebookNode:
    """Execute the notebook at `path`, and save it without widget state, timings or random ids."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        kernel_name="python3",
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        resources={"metadata": {"path": str(path.parent)}},
    ).execute()
    notebook.metadata = nbformat.from_dict(METADATA | _ours(notebook.metadata))
    notebook.nbformat_minor = 5
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        cell.metadata = _ours(cell.metadata)
        for output in cell.get("outputs", []):
            if WIDGET_VIEW in output.get("data", {}):
                output.data[WIDGET_VIEW]["model_id"] = "0" * 32
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    return notebook


def save_figures(notebook: nbformat.NotebookNode, stem: Path) -> None:
    """Write each picture to a file named after `stem` and its cell."""
    stem.parent.mkdir(parents=True, exist_ok=True)
    for number, cell in enumerate(notebook.cells):
        for index, output in enumerate(cell.get("outputs", [])):
            if png := output.get("data", {}).get("image/png"):
                picture = Path(f"{stem}-{number:02}-{index}.png")
                picture.write_bytes(base64.b64decode(png))
                print(picture)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="+", type=Path)
    parser.add_argument("--figures", type=Path, metavar="DIR")
    arguments = parser.parse_args()
    for path in arguments.notebooks:
        notebook = refresh(path)
        print(f"{path}: {path.stat().st_size // 1000} kB")
        if arguments.figures:
            save_figures(notebook, arguments.figures / f"{path.parent.name}-{path.stem}")


if __name__ == "__main__":
    main()
