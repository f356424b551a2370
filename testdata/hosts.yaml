columns:
  Database: {merge: {SQL Server: [ms sql, sql server]}, rare: 2}
  Price: {bins: [20, 50]}
  Daily backup: {same_as: [Daily-Backup]}
  Machine: {split: [Cores, Memory]}
headings:
  Resources: [Cores, Memory, Database]
names: {saas: SaaS}
descriptions: {SaaS: Run by the vendor}
rules: ['SaaS => "Daily backup"']
strike:
  rules: ['"SQL Server" => "on premises"']
