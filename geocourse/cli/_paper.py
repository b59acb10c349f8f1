"""`geocourse homework paper`: an assignment file as an examination."""

from pathlib import Path

import click


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), required=True)
@click.option("--resit", is_flag=True, help="The same questions, with other numbers.")
@click.option("--tutorial", is_flag=True, help="Other numbers again, with answers and no cover.")
def paper(file: Path, out: Path, resit: bool, tutorial: bool) -> None:
    """Write an examination paper and its marking scheme, for Word and for printing."""
    from geocourse.homework._paper import setting, write

    if resit and tutorial:
        raise click.UsageError("Choose --resit or --tutorial, and run it again for the other.")
    made = setting.read(file, "resit" if resit else "tutorial" if tutorial else "examination")
    names = write.write(made, out)
    click.echo(made.title if tutorial else f"{made.title}: out of {made.total} marks.")
    for name in names:
        click.echo(f"  {out / name}")
    if "paper.docx" not in names:
        click.echo('For Word files too, install the extra: pip install ".[word]"')
    for note in made.notes:
        click.echo(note)
