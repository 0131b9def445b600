mod forms;
mod mistakes;

use std::io::Cursor;

use super::*;

type Cells = Vec<Option<String>>;

fn open_with(file: impl AsRef<[u8]>, options: &Options) -> Result<Table, Error> {
    let input = Box::new(Cursor::new(file.as_ref().to_vec()));
    open(input, options, |names| names.iter().any(|name| name == "email"))
}

fn read(table: &mut Table) -> Result<Vec<Result<Row, Flaw>>, Error> {
    std::iter::from_fn(|| table.next_row().transpose()).collect()
}

fn rows(file: impl AsRef<[u8]>) -> Result<Vec<Result<Row, Flaw>>, Error> {
    read(&mut open_with(file, &Options::default())?)
}

/// The three columns that every table in these tests has at most.
fn cells(file: impl AsRef<[u8]>) -> Vec<Cells> {
    let cells = |row: Row| (0..3).map(|at| row.get(at).map(str::to_owned)).collect();
    rows(file).unwrap().into_iter().map(|row| cells(row.unwrap())).collect()
}

/// The line of each good row, and as `Err` of each flawed one.
fn lines(file: impl AsRef<[u8]>) -> Vec<Result<u64, u64>> {
    let line = |row: Result<Row, Flaw>| row.map(|row| row.line).map_err(|flaw| flaw.line);
    rows(file).unwrap().into_iter().map(line).collect()
}
