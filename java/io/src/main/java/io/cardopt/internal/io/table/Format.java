package io.cardopt.internal.io.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A format that is not read, and the signature by which a refusal can name it. */
record Format(String refusal, Pattern signature) {
    /** Enough for the comments that come before a model's first section. */
    private static final int HEAD = 1 << 13;

    private static final String EXPORT = "save the table as CSV or .xlsx";
    private static final String UNPACK = "unpack it, or pack it with gzip";
    private static final String RESTATE = "give the data as tables and the rules as flags, or use the Java library";

    /** Where a signature is letters, it goes on to a byte that no heading has. */
    private static final List<Format> BY_BYTES = List.of(
            of("a Parquet file", EXPORT, "PAR[1E][\\x00-\\x08\\x15]"),
            of("a Feather or Arrow file", EXPORT, "(ARROW1|FEA1)\\x00|\\xFF{4}..\\x00\\x00"),
            of("an ORC file", EXPORT, "ORC.{0,60}[\\x01-\\x08]"),
            of("an Avro file", EXPORT, "Obj\\x01"),
            of("a MATLAB file", EXPORT, "MATLAB \\d\\.\\d MAT-file"),
            of("an HDF5 file", EXPORT, "\\x89HDF"),
            of("a NetCDF file", EXPORT, "CDF[\\x01\\x02\\x05]"),
            of("a Python pickle", EXPORT, "\\x80[\\x02-\\x05]"),
            of("an RDS file of R", EXPORT, "X\\n\\x00{3}[\\x02\\x03]|A\\n[23]\\n\\d{6}\\n\\d{6}\\n"),
            of("an RData file of R", EXPORT, "RD[XA][23]\\n[XA]\\n"),
            of("a SAS file", EXPORT, "\\x00{12}\\xC2\\xEA\\x81\\x60|HEADER RECORD\\*{7}LIB"),
            of("a Stata file", EXPORT, "<stata_dta>|[\\x68-\\x73][\\x01\\x02]\\x01\\x00"),
            of("an SPSS file", EXPORT, "\\$FL[23]@"),
            of("an SQLite database", EXPORT, "SQLite format 3\\x00"),
            of("a DuckDB database", EXPORT, ".{8}DUCK.\\x00\\x00"),
            of("an Access database", EXPORT, "\\x00\\x01\\x00\\x00Standard (Jet|ACE)"),
            of("an .xls workbook or one with a password", EXPORT, "\\xD0\\xCF\\x11\\xE0"),
            of("a PDF document", EXPORT, "%PDF-\\d"),
            of("an image", EXPORT, "\\x89PNG|\\xFF\\xD8\\xFF"),
            of("a bzip2 file", UNPACK, "BZh\\d1AY&SY"),
            of("an xz file", UNPACK, "\\xFD7zXZ"),
            of("a Zstandard file", UNPACK, "\\x28\\xB5\\x2F\\xFD"),
            of("an LZ4 file", UNPACK, "\\x04\\x22\\x4D\\x18"),
            of("a 7z archive", UNPACK, "7z\\xBC\\xAF"),
            of("a RAR archive", UNPACK, "Rar!\\x1A"),
            of("a tar archive", "unpack it", ".{257}ustar(\\x00|  \\x00)"),
            of("a zip archive or a workbook", "save its content as text", "PK\\x03\\x04"),
            new Format(
                    "this is a NumPy array, which is read only as a covariance, or as the one file of --returns if that is no pipe",
                    Pattern.compile("\\x93NUMPY")));

    private static final List<Format> BY_TEXT = List.of(
            of("a model in MPS format", RESTATE, "(?m).*^ROWS *\\R\\s*[NLGE]\\s"),
            of(
                    "a model in LP format",
                    RESTATE,
                    "(?i)(\\s|\\\\[^\\n]*+|/\\*.*?\\*/|//[^\\n]*+)*+(m(in|ax)(imi[sz]e|imum)?:[^;,\\t]*;\\s*\\n"
                            + "|m(in|ax)imi[sz]e *\\R\\s*\\w+:|m(in|ax)(imi[sz]e|imum)?\\s.*\\n\\s*(subject to|such that|s\\.?t\\.?)\\s)"),
            of("a Matrix Market file", EXPORT, "%%MatrixMarket"),
            of("an HTML page", EXPORT, "(?i)\\s*<(!doctype html|html|table|div|meta)[\\s>]"),
            of("an XML document", EXPORT, "\\s*<\\?xml"),
            of("an RTF document", EXPORT, "\\{\\\\rtf"));

    /** Weights and accounts may be JSON, so only a table refuses it. */
    private static final Format JSON =
            of("JSON", EXPORT, "\\s*(\\{\\s*(\"[^\"]*\"\\s*:|})|\\[\\s*([\\[{\"]|-?\\d[-+.\\deE]*\\s*,))");

    /** The signatures are for the names of an archive's parts, one on each line. */
    private static final List<Format> BY_PARTS = List.of(
            of("a NumPy .npz archive", "save the one array with numpy.save", "([^\\n]*\\.npy\\n)++\\z"),
            of("an OpenDocument file, such as .ods", EXPORT, "(?m).*^content\\.xml$"),
            of("a binary .xlsb workbook", EXPORT, "(?m).*^xl/workbook\\.bin$"),
            of("a Word document", EXPORT, "(?m).*^word/document\\.xml$"),
            of("an Apple Numbers document", EXPORT, "(?m).*^Index/Document\\.iwa$"),
            of("a zip archive other than an .xlsx workbook", "unpack it", "(?i)(?!.*workbook\\d*\\.xml\\n)"));

    private static Format of(String name, String advice, String signature) {
        return new Format(
                "this is " + name + ", which is not read; " + advice, Pattern.compile(signature, Pattern.DOTALL));
    }

    static void refuseByBytes(Source source) throws IOException {
        refuse(BY_BYTES, source.file(), new String(source.peek(HEAD), ISO_8859_1));
    }

    static void refuseByText(Path file, String head) {
        refuse(BY_TEXT, file, head.substring(0, Math.min(HEAD, head.length())));
    }

    static void refuseJson(TextFile text) {
        refuse(List.of(JSON), text.source().file(), text.head());
    }

    static void refuseByParts(Path file, List<String> parts) {
        refuse(BY_PARTS, file, String.join("\n", parts) + "\n");
    }

    private static void refuse(List<Format> formats, Path file, String head) {
        for (Format format : formats) {
            if (format.signature.matcher(head).lookingAt()) {
                throw new InputException(file, format.refusal);
            }
        }
    }
}
