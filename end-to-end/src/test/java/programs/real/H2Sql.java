package programs.real;

import java.nio.file.*;
import java.sql.*;
import java.util.Random;

/** Loads a file database, indexes it, reopens it and runs joins and aggregates. */
public class H2Sql {
    public static void main(String[] args) throws Exception {
        Path dir = Files.createTempDirectory("h2");
        String url = "jdbc:h2:" + dir.resolve("shop") + ";COMPRESS=TRUE;TRACE_LEVEL_FILE=0";
        try (Connection db = DriverManager.getConnection(url);
                Statement sql = db.createStatement()) {
            sql.execute("create table customer(id int primary key, name varchar(40), region int, photo varbinary)");
            sql.execute("create table sale(id int primary key, customer int, cents bigint)");
            load(db, new Random(1));
            sql.execute("create index sale_customer on sale(customer)");
            System.out.println(
                    "updated " + sql.executeUpdate("update sale set cents = cents * 2 where mod(id, 17) = 0"));
        }
        try (Connection db = DriverManager.getConnection(url);
                Statement sql = db.createStatement()) {
            query(
                    sql,
                    "join",
                    "select region, count(*), sum(cents) from customer c join sale s on s.customer = c.id group by region order by region");
            query(sql, "top", "select id, cents from sale order by cents desc, id limit 100");
            query(
                    sql,
                    "photos",
                    "select name, rawtohex(hash('SHA-256', photo)) from customer where photo is not null order by id");
        }
        Files.delete(dir.resolve("shop.mv.db"));
        Files.delete(dir);
    }

    static void load(Connection db, Random random) throws SQLException {
        db.setAutoCommit(false);
        try (PreparedStatement customer = db.prepareStatement("insert into customer values(?, ?, ?, ?)");
                PreparedStatement sale = db.prepareStatement("insert into sale values(?, ?, ?)")) {
            for (int id = 0; id < 500; id++) {
                byte[] photo = id % 10 == 0 ? new byte[20_000] : null;
                if (photo != null) random.nextBytes(photo);
                insert(customer, id, "customer-" + random.nextInt(100_000), random.nextInt(12), photo);
            }
            for (int id = 0; id < 6_000; id++) insert(sale, id, random.nextInt(500), random.nextInt(1_000_000));
        }
        db.commit();
        db.setAutoCommit(true);
    }

    static void insert(PreparedStatement statement, Object... values) throws SQLException {
        for (int i = 0; i < values.length; i++) statement.setObject(i + 1, values[i]);
        statement.executeUpdate();
    }

    static void query(Statement sql, String label, String text) throws SQLException {
        long rows = 0, hash = 0;
        try (ResultSet result = sql.executeQuery(text)) {
            for (; result.next(); rows++)
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++)
                    hash = hash * 31 + result.getString(i).hashCode();
        }
        System.out.println(label + " rows " + rows + " hash " + hash);
    }
}
