/** Functions that C's library lacks, by name. */
export const HELPERS = {
  require_env: `static const char *require_env(const char *name) {
  const char *value = getenv(name);
  if (!value || !*value) {
    fprintf(stderr, "Set the %s environment variable\\n", name);
    exit(EXIT_FAILURE);
  }
  return value;
}`,
  get_env: `static const char *get_env(const char *name) {
  const char *value = getenv(name);
  if (!value) {
    fprintf(stderr, "Set the %s environment variable\\n", name);
    exit(EXIT_FAILURE);
  }
  return value;
}`,
  format_text: `static char *format_text(const char *format, ...) {
  va_list args;
  va_start(args, format);
  int length = vsnprintf(NULL, 0, format, args);
  va_end(args);
  char *text = length < 0 ? NULL : malloc(length + 1);
  if (!text) {
    perror("format_text");
    exit(EXIT_FAILURE);
  }
  va_start(args, format);
  vsnprintf(text, length + 1, format, args);
  va_end(args);
  return text;
}`,
  open_file: `static FILE *open_file(const char *path, const char *mode) {
  FILE *file = fopen(path, mode);
  if (!file) {
    perror(path);
    exit(EXIT_FAILURE);
  }
  return file;
}`,
  read_file: `static char *read_file(const char *path, size_t *size) {
  FILE *file = fopen(path, "rb");
  long length = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  char *data = length < 0 ? NULL : calloc(length + 1, 1);
  if (!data) {
    perror(path);
    exit(EXIT_FAILURE);
  }
  rewind(file);
  *size = fread(data, 1, length, file);
  fclose(file);
  return data;
}`,
  output_of: `static char *output_of(const char *command) {
  char *output = NULL;
  size_t capacity = 0;
  FILE *stream = popen(command, "r");
  ssize_t length = stream ? getdelim(&output, &capacity, '\\0', stream) : -1;
  if (!stream || pclose(stream) != 0 || length < 0) {
    fprintf(stderr, "No output from %s\\n", command);
    exit(EXIT_FAILURE);
  }
  while (length > 0 && output[length - 1] == '\\n') {
    output[--length] = '\\0';
  }
  return output;
}`,
  chomp: `static char *chomp(char *text) {
  size_t length = strlen(text);
  while (length > 0 && text[length - 1] == '\\n') {
    text[--length] = '\\0';
  }
  return text;
}`,
  remove_line_breaks: `static char *remove_line_breaks(char *text) {
  char *end = text;
  for (const char *next = text; *next; next++) {
    if (*next != '\\r' && *next != '\\n') {
      *end++ = *next;
    }
  }
  *end = '\\0';
  return text;
}`,
  base64: `static char *base64(const char *data, size_t size) {
  const char *digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  char *text = calloc(size / 3 * 4 + 5, 1);
  for (size_t i = 0, length = 0; text && i < size; i += 3) {
    unsigned long bits = 0;
    for (size_t j = i; j < i + 3; j++) {
      bits = bits << 8 | (j < size ? (unsigned char)data[j] : 0);
    }
    for (size_t j = 0; j < 4; j++) {
      text[length++] = i + j <= size ? digits[bits >> (18 - 6 * j) & 63] : '=';
    }
  }
  return text;
}`,
}
