package programs.real;

import java.util.Random;
import java.util.function.IntFunction;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.*;
import org.apache.lucene.index.*;
import org.apache.lucene.search.*;
import org.apache.lucene.store.*;

/** Indexes generated documents in several segments, merges them and runs four kinds of query. */
public class LuceneSearch {
    static final Random RANDOM = new Random(2);

    public static void main(String[] args) throws Exception {
        Directory directory = new ByteBuffersDirectory();
        IndexWriterConfig config = new IndexWriterConfig(new StandardAnalyzer())
                .setMaxBufferedDocs(1_000)
                .setMergeScheduler(new SerialMergeScheduler())
                .setMergePolicy(new LogDocMergePolicy());
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (int id = 0; id < 3_000; id++) {
                StringBuilder body = new StringBuilder();
                for (int i = 0; i < 40; i++) body.append(word()).append(' ');
                Document document = new Document();
                document.add(new TextField("body", body.toString(), Field.Store.YES));
                document.add(new IntPoint("price", RANDOM.nextInt(10_000)));
                writer.addDocument(document);
            }
            writer.forceMerge(1);
        }
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
            System.out.println("documents " + reader.numDocs() + " postings " + reader.getSumDocFreq("body"));
            IndexSearcher searcher = new IndexSearcher(reader);
            search(searcher, "term", i -> new TermQuery(new Term("body", word())));
            search(searcher, "phrase", i -> new PhraseQuery(3, "body", word(), word()));
            search(searcher, "prefix", i -> new PrefixQuery(new Term("body", word())));
            search(searcher, "range", i -> IntPoint.newRangeQuery("price", i * 100, i * 100 + 500));
        }
    }

    static String word() {
        return "w" + Integer.toString(RANDOM.nextInt(1 + RANDOM.nextInt(1 + RANDOM.nextInt(3_000))), 26);
    }

    static void search(IndexSearcher searcher, String label, IntFunction<Query> queries) throws Exception {
        long hits = 0, hash = 0;
        StoredFields stored = searcher.storedFields();
        for (int i = 0; i < 40; i++) {
            Query query = queries.apply(i);
            hits += searcher.count(query);
            for (ScoreDoc hit : searcher.search(query, 5).scoreDocs)
                hash = hash * 31
                        + Math.round(hit.score * 1000)
                        + stored.document(hit.doc).get("body").hashCode();
        }
        System.out.println(label + " hits " + hits + " hash " + hash);
    }
}
