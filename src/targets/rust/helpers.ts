// Functions that a generated program declares when it needs them.
import { block, type Doc } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { braces } from '../write/syntax.js'

interface Helper {
  readonly uses: readonly string[]
  code(): Doc
}

type Name = 'require_env' | 'run' | 'as_text' | 'media_type'

export const HELPERS: Readonly<Record<Name, Helper>> = {
  require_env: {
    uses: ['std::env'],
    code: () =>
      braces('fn require_env(name: &str) -> Result<String, String>', [
        braces('match env::var(name)', [
          'Ok(value) if !value.is_empty() => Ok(value),',
          '_ => Err(format!("Set the {name} environment variable")),',
        ]),
      ]),
  },
  run: {
    uses: ['std::process::Command'],
    code: () =>
      braces('fn run(command: &[&str]) -> Result<Vec<u8>, Box<dyn Error>>', [
        'let output = Command::new(command[0]).args(&command[1..]).output()?;',
        braces('if !output.status.success()', [
          'return Err(String::from_utf8_lossy(&output.stderr).into());',
        ]),
        'Ok(output.stdout)',
      ]),
  },
  as_text: {
    uses: [],
    code: () =>
      braces('fn as_text(value: &serde_json::Value) -> String', [
        braces('match value.as_str()', [
          "Some(text) => text.trim_end_matches('\\n').to_string(),",
          'None => format!("{value:#}"),',
        ]),
      ]),
  },
  media_type: {
    uses: [],
    code: () =>
      braces('fn media_type(path: &str) -> String', [
        block(
          "let media_type = match path.to_lowercase().rsplit_once('.') {",
          [
            ...Object.entries(MEDIA_TYPES).map(
              ([extension, type]) => `Some((_, "${extension.slice(1)}")) => "${type}",`,
            ),
            `_ => "${OCTET_STREAM}",`,
          ],
          '};',
        ),
        'media_type.to_string()',
      ]),
  },
}
