//! Reads tables of another system's own database, as JSON.

use std::io::{self, BufWriter, PipeReader, Write};

use futures_util::TryStreamExt;
use secrecy::SecretString;
use tokio::runtime::Handle;
use tokio::task::JoinHandle;
use tokio_postgres::Client;
use tokio_postgres::Row;

use crate::error::{Context, Error};
use crate::store::postgres::connect::Connector;

/// The sequences of the table's `id` or, for a view, of its tables'. Null for one that we may not read.
const SEQUENCES: &str = "
    SELECT CASE WHEN has_sequence_privilege(sequence, 'SELECT, USAGE') THEN coalesce(pg_sequence_last_value(sequence), 0) END
    FROM (SELECT pg_get_serial_sequence(attrelid::regclass::text, 'id')::regclass AS sequence FROM pg_attribute
          WHERE attname = 'id' AND (attrelid = $1::text::regclass OR attrelid IN (
              SELECT refobjid FROM pg_rewrite r JOIN pg_depend ON objid = r.oid WHERE ev_class = $1::text::regclass))) all_of_them
    WHERE sequence IS NOT NULL";

/// A table of webauthn-ruby's credentials has no fixed name, but these columns.
const TABLE_OF_KEYS: &str = "
    SELECT attrelid::regclass::text FROM pg_attribute JOIN pg_class c ON c.oid = attrelid
    WHERE relkind IN ('r', 'p') AND pg_table_is_visible(c.oid) AND relname ~ 'webauthn|passkey|security_key|credential'
        AND attname IN ('user_id', 'public_key') AND attrelid <> $1::text::regclass
    GROUP BY attrelid HAVING count(*) = 2";

/// Those on the search path, and Supabase's. Each with its name in SQL, its bare name, and its columns.
const TABLES: &str = "
    SELECT c.oid::regclass::text, relname::text, array_agg(attname::text) FROM pg_class c
    JOIN pg_namespace n ON n.oid = relnamespace JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
    WHERE relkind IN ('r', 'p', 'v', 'm') AND NOT relispartition AND nspname <> 'pg_catalog'
      AND (pg_table_is_visible(c.oid) OR nspname = 'auth' OR relnamespace = (SELECT relnamespace FROM pg_class WHERE oid = to_regclass($1)))
    GROUP BY c.oid, relname ORDER BY c.oid = to_regclass($1) DESC, pg_table_is_visible(c.oid) DESC, 1";

pub struct Reading {
    /// It ends early on a fault, so await `copying` before believing that it was all.
    pub json: PipeReader,
    pub copying: JoinHandle<Result<(), Error>>,
    /// The last id that the database has handed out. `None` if it does not let us see that.
    pub last_id: Option<i64>,
}

pub struct Listed {
    /// As it is written in SQL.
    pub quoted: String,
    pub name: String,
    pub columns: Vec<String>,
}

/// It sees all tables as of one moment, and can write nothing.
pub struct SourceDatabase(Client);

fn doing(table: &str) -> String {
    format!("cannot read the table {table:?} (name another with --table)")
}

impl SourceDatabase {
    pub async fn open(url: &SecretString) -> Result<Self, Error> {
        let blame_source = |error: Error| {
            Error::new(error.to_string().replace("bad setting `database_url`", "bad SOURCE"))
        };
        let (client, _) = Connector::new(url).map_err(blame_source)?.client().await?;
        let begin = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL timezone TO 'UTC'";
        client.batch_execute(begin).await.context("cannot read the source")?;
        Ok(Self(client))
    }

    async fn quoted(&self, table: &str) -> Result<String, Error> {
        Ok(self
            .0
            .query_one("SELECT $1::text::regclass::text", &[&table])
            .await
            .context(doing(table))?
            .get(0))
    }

    /// The table that is `named` comes first, and those of its schema are listed too.
    pub async fn tables(&self, named: Option<&str>) -> Result<Vec<Listed>, Error> {
        let named = match named {
            Some(table) => Some(self.quoted(table).await?),
            None => None,
        };
        let rows = self
            .0
            .query(TABLES, &[&named])
            .await
            .context("cannot list the tables of the source")?;
        Ok(rows
            .iter()
            .map(|row| Listed { quoted: row.get(0), name: row.get(1), columns: row.get(2) })
            .collect())
    }

    /// As one object, with each table's rows under its key. The users come first.
    pub async fn read_tables(self, tables: &[(&str, String)]) -> Result<Reading, Error> {
        // A policy that hid rows, such as the factors, would otherwise pass for an empty table.
        self.0
            .batch_execute("SET LOCAL row_security TO off")
            .await
            .context("cannot read the source")?;
        let section = |(place, (key, table)): (usize, &(&str, String))| Section {
            opening: format!("{}\"{key}\": [\n", if place == 0 { "{" } else { "]," }),
            query: format!("SELECT to_jsonb(r.*)::text FROM {table} r"),
            between: ",\n",
        };
        self.read(&tables[0].1, tables.iter().enumerate().map(section).collect(), "]}").await
    }

    /// As JSON Lines. With `keys`, each user's security keys come along, as the column `webauthn_credentials`.
    pub async fn read_rails_table(self, table: &str, keys: bool) -> Result<Reading, Error> {
        let users = self.quoted(table).await?;
        let has_users = "SELECT FROM pg_attribute WHERE attrelid = $1::text::regclass AND attname IN ('id', 'email')";
        let has_users = self.0.query(has_users, &[&table]).await.context(doing(table))?.len() == 2;
        let tables_of_keys = self.0.query(TABLE_OF_KEYS, &[&table]).await.context(doing(table))?;
        let of_each = |row: &Row| {
            format!("SELECT user_id::text, to_jsonb(k.*) AS key FROM {} k", row.get::<_, &str>(0))
        };
        let all_keys = Vec::from_iter(tables_of_keys.iter().map(of_each)).join(" UNION ALL ");
        let query = match keys && has_users && !all_keys.is_empty() {
            true => format!(
                "SELECT (jsonb_build_object('webauthn_credentials', keys) || to_jsonb(r.*))::text FROM {users} r
                 LEFT JOIN (SELECT user_id, jsonb_agg(key) AS keys FROM ({all_keys}) k GROUP BY 1) k ON k.user_id = r.id::text"
            ),
            false => format!("SELECT to_jsonb(r.*)::text FROM {users} r"),
        };
        self.read(table, vec![Section { opening: String::new(), query, between: "\n" }], "").await
    }

    async fn read(
        self,
        users: &str,
        sections: Vec<Section>,
        closing: &'static str,
    ) -> Result<Reading, Error> {
        const DOING: &str = "cannot read the source";
        let sequences = self.0.query(SEQUENCES, &[&users]).await.context(doing(users))?;
        let last_id =
            sequences.iter().try_fold(0, |last, row| Some(row.get::<_, Option<i64>>(0)?.max(last)));
        // A table that may not be read is reported as such, and not as JSON that ends early.
        for section in &sections {
            self.0.query(&format!("{} LIMIT 0", section.query), &[]).await.context(doing(users))?;
        }
        let (json, writer) = io::pipe().context(DOING)?;
        let copying = tokio::task::spawn_blocking(move || {
            let (mut writer, runtime) = (BufWriter::new(writer), Handle::current());
            for Section { opening, query, between } in sections {
                write!(writer, "{opening}").context(DOING)?;
                let mut rows =
                    Box::pin(runtime.block_on(self.0.query_raw(&query, [0; 0])).context(DOING)?);
                let mut before = "";
                while let Some(row) = runtime.block_on(rows.try_next()).context(DOING)? {
                    write!(
                        writer,
                        "{}{}",
                        std::mem::replace(&mut before, between),
                        row.get::<_, &str>(0)
                    )
                    .context(DOING)?;
                }
            }
            write!(writer, "{closing}").and_then(|()| writer.flush()).context(DOING)
        });
        Ok(Reading { json, copying, last_id })
    }
}

struct Section {
    opening: String,
    query: String,
    between: &'static str,
}
