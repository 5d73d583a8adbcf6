// Functions that a generated program declares when it needs them.
import { block } from '../../print/doc.js'
import { MEDIA_TYPES, OCTET_STREAM } from '../../request/multipart.js'
import { braces } from '../write/syntax.js'

export const HELPERS = {
  require_env: {
    uses: ['std::env'],
    code: `fn require_env(name: &str) -> Result<String, String> {
    match env::var(name) {
        Ok(value) if !value.is_empty() => Ok(value),
        _ => Err(format!("Set the {name} environment variable")),
    }
}`,
  },
  run: {
    uses: ['std::process::Command'],
    code: `fn run(command: &[&str]) -> Result<Vec<u8>, Box<dyn Error>> {
    let output = Command::new(command[0]).args(&command[1..]).output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(output.stdout)
}`,
  },
  as_text: {
    uses: [],
    code: `fn as_text(value: &serde_json::Value) -> String {
    match value.as_str() {
        Some(text) => text.trim_end_matches('\\n').to_string(),
        None => format!("{value:#}"),
    }
}`,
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
