package org.counterweight.cli.export;

import java.util.List;
import java.util.stream.IntStream;

/** The settings of KNIME's stock CSV Reader for a file in the workflow's data folder. */
final class CsvReaderSettings {
  static final String FACTORY =
      "org.knime.base.node.io.filehandling.csv.reader.CSVTableReaderNodeFactory";

  private static final String DATA_AREA = "knime.workflow.data";
  private static final int USUAL_MOST_COLUMNS = 8192;

  private CsvReaderSettings() {}

  static Config of(DataFile file) {
    return new Config()
        .with("table_spec_config_Internals", columns(file))
        .with("settings", format().with("file_selection", selection(file.name())))
        .with("advanced_settings", advanced(file))
        .with(
            "limit_rows",
            new Config()
                .flag("skip_lines", false)
                .wide("number_of_lines_to_skip", 1)
                .flag("skip_data_rows", false)
                .wide("number_of_rows_to_skip", 1)
                .flag("limit_data_rows", false)
                .wide("max_rows", 50))
        .with("encoding", new Config().text("charset", "UTF-8"));
  }

  private static Config format() {
    return new Config()
        .flag("has_column_header", true)
        .flag("has_row_id", false)
        .flag("support_short_data_rows", false)
        .flag("skip_empty_data_rows", false)
        .flag("prepend_file_idx_to_row_id", false)
        .text("comment_char", "")
        .text("column_delimiter", ",")
        .text("quote_char", "\"")
        .text("quote_escape_char", "\"")
        .flag("use_line_break_row_delimiter", true)
        .text("row_delimiter", "\n")
        .whole("autodetect_buffer_size", 1 << 20)
        .with("file_selection_Internals", internals("SMID_ReaderFileChooser"));
  }

  private static Config advanced(DataFile file) {
    return new Config()
        .flag("fail_on_differing_specs", true)
        .flag("append_path_column_Internals", false)
        .text("path_column_name_Internals", "File Path")
        .flag("limit_data_rows_scanned", false)
        .wide("max_data_rows_scanned", 10_000)
        .flag("save_table_spec_config_Internals", true)
        // Columns are read by position, so a replaced file must be held to the same header.
        .flag("check_table_spec", true)
        .flag("limit_memory_per_column", false)
        .whole("maximum_number_of_columns", Math.max(USUAL_MOST_COLUMNS, file.fields().size()))
        .text("quote_option", "REMOVE_QUOTES_AND_TRIM")
        .flag("replace_empty_quotes_with_missing", true)
        .flag("no_row_delimiters_in_quotes", false)
        .wide("min_chunk_size_in_bytes", 1 << 26)
        .whole("max_num_chunks_per_file", 1)
        .text("thousands_separator", "\0")
        .text("decimal_separator", ".");
  }

  private static Config selection(String path) {
    Config filters = new Config();
    for (String subject : List.of("files", "folders")) {
      filters
          .flag("filter_" + subject + "_name", false)
          .text(subject + "_name_expression", "*")
          .flag(subject + "_name_case_sensitive", false)
          .text(subject + "_name_filter_type", "WILDCARD")
          .flag("include_hidden_" + subject, false);
    }
    filters
        .flag("filter_files_extension", false)
        .text("files_extension_expression", "")
        .flag("files_extension_case_sensitive", false)
        .flag("include_special_files", true)
        .flag("follow_links", true);
    return new Config()
        .with(
            "file_system_chooser__Internals",
            new Config()
                .flag("has_fs_port", false)
                .flag("overwritten_by_variable", false)
                .text("convenience_fs_category", "RELATIVE")
                .text("relative_to", DATA_AREA)
                .text("mountpoint", "LOCAL")
                .text("spaceId", "")
                .text("spaceName", "")
                .whole("custom_url_timeout", 10_000)
                .flag("connected_fs", true))
        .with(
            "path",
            new Config()
                .flag("location_present", true)
                .text("file_system_type", "RELATIVE")
                .text("file_system_specifier", DATA_AREA)
                .text("path", path))
        .with("filter_mode_Internals", internals("SMID_FilterMode"))
        .with(
            "filter_mode",
            new Config()
                .text("filter_mode", "FILE")
                .flag("include_subfolders", false)
                .with("filter_options", filters));
  }

  private static Config internals(String id) {
    return new Config().text("SettingsModelID", id).flag("EnabledStatus", true);
  }

  /** The stored columns, which also let the nodes after the reader configure before it has run. */
  private static Config columns(DataFile file) {
    int count = file.fields().size();
    Config specs = new Config().whole("num_columns", count);
    Config columns = new Config();
    for (int i = 0; i < count; i++) {
      DataFile.Field field = file.fields().get(i);
      Config spec =
          new Config()
              .text("name", field.name())
              .flag("has_type", true)
              .with("type", new Config().text("class", javaType(field.type())));
      specs.with(Integer.toString(i), spec);
      columns.with(
          Integer.toString(i),
          new Config()
              .with("external_spec", spec)
              .text("name", field.name())
              .flag("keep", true)
              .whole("position", i)
              .with("production_path", conversion(field.type())));
    }
    columns
        .whole("num_columns", count)
        .wholes("intersection_indices", IntStream.range(0, count).toArray());
    return new Config()
        .text("version", "V4_4")
        .with("individual_specs", new Config().with(file.name(), specs))
        .with(
            "table_transformation",
            new Config()
                .with("columns", columns)
                .flag("skip_empty_columns", false)
                .flag("enforce_types", true)
                .text("column_filter_mode", "UNION")
                .with(
                    "unknown_columns_transformation",
                    new Config()
                        .whole("position", count)
                        .flag("keep", true)
                        .flag("force_type", false)))
        .text("source_group_id", file.name());
  }

  private static Config conversion(DataFile.Type type) {
    String java = javaType(type);
    String factory =
        switch (type) {
          case WHOLE -> "IntCell$IntCellFactory.create";
          case NUMBER -> "DoubleCell$DoubleCellFactory.create";
          case TEXT -> "StringCell$StringCellFactory.createCell";
        };
    return new Config()
        .text("_converter", "org.knime.core.data.def." + factory + "(class " + java + ")")
        .with("_converter_config", new Config())
        .text("_producer", "class " + java + "->" + java)
        .with("_producer_config", new Config());
  }

  private static String javaType(DataFile.Type type) {
    return switch (type) {
      case WHOLE -> "java.lang.Integer";
      case NUMBER -> "java.lang.Double";
      case TEXT -> "java.lang.String";
    };
  }
}
