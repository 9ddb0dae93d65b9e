class Account:
    pass


def saver(account):
    account.balance = account.balance + 7
    return "deposit"


def spender(account):
    if account.balance < 40:
        account.refusals = account.refusals + 1
        account.balance = account.balance + 100
        return "refusal"
    account.balance = account.balance - 13
    return "withdrawal"


def investor(account):
    account.balance = account.balance + account.balance // 50 + 1
    if account.balance > 5000:
        account.balance = 500
        account.habit = spender
    return "interest"


def open(owner, habit, next):
    account = Account()
    account.owner = owner
    account.habit = habit
    account.next = next
    account.balance = 100
    account.refusals = 0
    account.note = "opened"
    return account


def settle(account, day):
    event = account.habit(account)
    if event == "refusal":
        account.note = account.owner + " refused on day " + str(day)
        account.habit = saver
    if event == "deposit" and account.balance > 300:
        account.habit = investor
    if event == "interest" and account.habit == spender:
        account.note = "crashed"


def each(account, action, day):
    while account != 0:
        action(account, day)
        account = account.next


def report(account, day):
    figures = str(account.balance) + ", " + str(account.refusals)
    print(account.owner + ": " + figures + ", " + account.note)


def main():
    accounts = open("Ada", saver, open("Bob", spender, open("Cy", investor, 0)))
    day = 0
    while day < 600000:
        each(accounts, settle, day)
        day = day + 1
    each(accounts, report, day)


main()
