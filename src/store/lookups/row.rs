//! Lets diesel's row types read what the driver returns, so that each is declared once.

use std::num::NonZeroU32;
use std::ops::Range;

use diesel::Selectable;
use diesel::deserialize::{self, FromSqlRow, StaticallySizedRow};
use diesel::dsl::SqlTypeOf;
use diesel::pg::{Pg, PgQueryBuilder, PgValue, TypeOidLookup};
use diesel::query_builder::{QueryBuilder, QueryFragment};
use diesel::row::{Field, PartialRow, Row, RowIndex, RowSealed};
use tokio_postgres::types::{FromSql, Type};

use crate::error::Error;
use crate::store::orgs::memberships::OrgMembership;

pub trait Columns: Sized {
    const COUNT: usize;
    fn names() -> String;
    fn read(row: &Cells, first: usize) -> deserialize::Result<Self>;
}

impl<T> Columns for T
where
    T: Selectable<Pg> + StaticallySizedRow<SqlTypeOf<T::SelectExpression>, Pg>,
    T::SelectExpression: QueryFragment<Pg>,
{
    const COUNT: usize = T::FIELD_COUNT;

    fn names() -> String {
        let mut sql = PgQueryBuilder::new();
        T::construct_selection().to_sql(&mut sql, &Pg).expect("columns can be written");
        sql.finish()
    }

    fn read(row: &Cells, first: usize) -> deserialize::Result<Self> {
        FromSqlRow::build_from_row(&row.partial_row(first..first + Self::COUNT))
    }
}

/// The row of a search: its key's place, a `T`, and perhaps a membership.
pub fn read<T: Columns>(row: &tokio_postgres::Row) -> Result<(T, Option<OrgMembership>), Error> {
    let (cells, rest) = (Cells(row), 1 + T::COUNT);
    let membership = if row.len() > rest { Columns::read(&cells, rest) } else { Ok(None) };
    let both = T::read(&cells, 1).and_then(|found| Ok((found, membership?)));
    both.map_err(|cause| Error::new(format!("cannot read a credential: {cause}")).temporary())
}

pub struct Cells<'r>(&'r tokio_postgres::Row);

impl RowSealed for Cells<'_> {}

impl<'r> Row<'r, Pg> for Cells<'r> {
    type Field<'f>
        = Cell<'f>
    where
        'r: 'f,
        Self: 'f;
    type InnerPartialRow = Self;

    fn field_count(&self) -> usize {
        self.0.len()
    }

    fn get<'f, I>(&'f self, index: I) -> Option<Cell<'f>>
    where
        'r: 'f,
        Self: RowIndex<I>,
    {
        self.0.try_get(self.idx(index)?).ok()
    }

    fn partial_row(&self, range: Range<usize>) -> PartialRow<'_, Self> {
        PartialRow::new(self, range)
    }
}

impl RowIndex<usize> for Cells<'_> {
    fn idx(&self, index: usize) -> Option<usize> {
        (index < self.0.len()).then_some(index)
    }
}

/// Names repeat between the tables of a join.
impl RowIndex<&str> for Cells<'_> {
    fn idx(&self, _: &str) -> Option<usize> {
        None
    }
}

pub struct Cell<'r> {
    bytes: Option<&'r [u8]>,
    oid: NonZeroU32,
}

impl<'r> FromSql<'r> for Cell<'r> {
    fn from_sql(of: &Type, bytes: &'r [u8]) -> deserialize::Result<Self> {
        Ok(Self { bytes: Some(bytes), oid: of.oid().try_into()? })
    }

    fn from_sql_null(of: &Type) -> deserialize::Result<Self> {
        Ok(Self { bytes: None, oid: of.oid().try_into()? })
    }

    fn accepts(_: &Type) -> bool {
        true
    }
}

impl<'r> Field<'r, Pg> for Cell<'r> {
    fn field_name(&self) -> Option<&str> {
        None
    }

    fn value(&self) -> Option<PgValue<'_>> {
        self.bytes.map(|bytes| PgValue::new(bytes, &self.oid as &dyn TypeOidLookup))
    }
}
