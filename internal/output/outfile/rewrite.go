package outfile

import "os"

// Rewrite makes the existing file at path hold data, in one step, and keeps its
// permissions. It follows a symbolic link, and refuses a read-only file.
func Rewrite(path string, data []byte) error {
	_, info, err := read(path)
	if err != nil {
		return err
	}
	// Renaming asks only the folder for permission, so ask the file too.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	return replace(path, data, info)
}
