// Stands in for style sheets, which Jest cannot import.
export {};
