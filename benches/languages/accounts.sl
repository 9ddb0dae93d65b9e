function saver(account) {
  account.balance = (account.balance) + 7;
  return "deposit";
}

function spender(account) {
  if ((account.balance) < 40) {
    account.refusals = (account.refusals) + 1;
    account.balance = (account.balance) + 100;
    return "refusal";
  }
  account.balance = (account.balance) - 13;
  return "withdrawal";
}

function investor(account) {
  account.balance = (account.balance) + ((account.balance) / 50) + 1;
  if ((account.balance) > 5000) {
    account.balance = 500;
    account.habit = spender;
  }
  return "interest";
}

function open(owner, habit, next) {
  account = new();
  account.owner = owner;
  account.habit = habit;
  account.next = next;
  account.balance = 100;
  account.refusals = 0;
  account.note = "opened";
  return account;
}

function settle(account, day) {
  event = account.habit(account);
  if (event == "refusal") {
    account.note = (account.owner) + " refused on day " + day;
    account.habit = saver;
  }
  if ((event == "deposit") && ((account.balance) > 300)) { account.habit = investor; }
  if ((event == "interest") && ((account.habit) == spender)) { account.note = "crashed"; }
}

function each(account, action, day) {
  while (account != 0) {
    action(account, day);
    account = account.next;
  }
}

function report(account, day) {
  figures = (account.balance) + ", " + (account.refusals);
  println((account.owner) + ": " + figures + ", " + (account.note));
}

function main() {
  accounts = open("Ada", saver, open("Bob", spender, open("Cy", investor, 0)));
  day = 0;
  while (day < 600000) {
    each(accounts, settle, day);
    day = day + 1;
  }
  each(accounts, report, day);
}
